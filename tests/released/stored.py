"""Small examples of what a user can store. To record a release, run this with it on the path:

PYTHONPATH=CHECKOUT python tests/released/stored.py tests/released/COMMIT
"""

import hashlib
import lzma
import pickle
import sys
from pathlib import Path

import legacy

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


if __name__ == "__main__":
    Path(sys.argv[1], "legacy.pickle.xz").write_bytes(lzma.compress(pickle.dumps(examples())))
