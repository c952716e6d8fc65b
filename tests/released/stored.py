"""Small examples of what a user can store. To record a release, run this with it on the path:

PYTHONPATH=CHECKOUT python tests/released/stored.py tests/released/COMMIT
"""

import hashlib
import lzma
import pickle
import sys
from pathlib import Path

import legacy
import modern
import tesis

DECK = "A STORED DECK\n    2    1    3       0.5    0.0001\n       2.0       6.0\n"


def digest(run):
    """Of all that a run says when it is asked."""
    events = [
        (e.unit, e.label, getattr(e, "x", None), getattr(e, "values", None)) for e in run.trace
    ]
    said = run.printout, events, run.x, run.f, run.stop, run.problem.start
    return hashlib.sha256(repr(said).encode()).hexdigest()


def examples():
    runs = [
        legacy.bures.friedman_savage(),
        legacy.bures.fletcher_powell(fix="all", budget=6),
        legacy.baron.newton(),
        legacy.baron.dsc("(x1 - 1)^2 + x2^2", (0, 1), machine="binary:20"),
        legacy.donolo.flexi(problem="7.3"),
        legacy.farias.mfri(),
        legacy.arias.gauss(),
        legacy.arias.marquardt("b1*x", [1, 2, 3], [2, 4, 7], [1], machine="ieee32"),
    ]
    others = {
        "formula": legacy.Formula("b1*x + b2", model=True),
        "check": legacy.donolo.kuhn_tucker(runs[4]),
        "forecast": legacy.bures.forecast(runs[0], 2),
        "deck": legacy.donolo.flexi(deck=DECK, budget=3),
        "error": legacy.DimensionError("too large"),
    }
    # Each is pickled alone, and before it has been asked anything.
    pickles = [pickle.dumps(run) for run in runs]
    return {"runs": list(zip(pickles, map(digest, runs), strict=True))} | {
        name: pickle.dumps(thing) for name, thing in others.items()
    }


def results():
    """The results of `tesis` and `modern`, each pickled alone, with what it held."""
    fit = {"model": "a*x + b", "data": {"x": [1, 2, 3, 4], "y": [2, 4, 7, 8]}, "start": "a=1,b=1"}
    circle = {"objective": "x + y", "eq": "x^2 + y^2 = 1", "start": "x=1,y=0", "maximize": True}
    found = {
        "run": tesis.run("baron/powell", problem="III", fix="all"),
        "run of a fit": tesis.run("arias/marquardt", **fit),
        "run with constraints": tesis.run("donolo/flexi", **circle),
        "run of a series": tesis.run("bures/friedman-savage", forecast=2),
        "run of the reactor": tesis.run("farias/hooke-jeeves"),
        "modern run": tesis.run("farias/mfri", modern=True),
        "modern fit": tesis.run("arias/gauss", modern=True, **fit),
        "diff": tesis.diff("bures/fletcher-powell"),
        "diff with no cause": tesis.diff("baron/newton"),
        "diff of machines": tesis.diff("arias/powell", against="ieee32"),
        "reproduction": tesis.reproduce("bures/table-3", "arias/marquardt-printout"),
        "scoreboard": tesis.reproduce("arias", format="markdown"),
        "published": tesis.reproduce("farias/table-2", show="published"),
    }
    held = {name: (pickle.dumps(each), each.to_dict()) for name, each in found.items()}
    minimum = modern.minimize(sum_of_squares, [3, 1])
    return held | {"modern": (pickle.dumps(minimum), minimum.x.tolist())}


def sum_of_squares(x):
    return (x[0] - 1) ** 2 + (x[1] + 2) ** 2


if __name__ == "__main__":
    for name, made in (("legacy", examples()), ("results", results())):
        Path(sys.argv[1], f"{name}.pickle.xz").write_bytes(lzma.compress(pickle.dumps(made)))
