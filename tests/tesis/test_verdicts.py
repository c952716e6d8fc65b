"""What `tesis run` says of an end point, after the check for a minimum."""

import numpy as np
import pytest

import tesis
from tests.tesis.terminal import record

SHORT, LOWER, NEAR = "not the least-squares fit", "not the lowest point", "show a local minimum"
BOUND = "--set upper=505,999,999"
TILTED = "'(x1-1)^2 + 2*(x2+2)^2 + x1*x2/2' --start 0,0"
SADDLE = "'x1^3 - 3*x1 + x2^4 - 2*x2^2' --start 0,0"
RIDGE = "'10*abs(x1 - x2) + (x1 + x2 - 2)^2' --start 0,0"
ONE_CALL = "farias/mfri --set budget=1 --objective"


@pytest.mark.parametrize(
    ("line", "converged", "stop", "note"),
    [
        ("arias/marquardt --machine ieee32", True, "no-improvement", None),
        ("arias/marquardt --machine ieee64 --set fla=1e7", False, "stalled", SHORT),
        ("arias/marquardt --set eps=0.2", True, "small-step", None),
        ("arias/marquardt --set budget=5", False, "budget", SHORT),
        (f"arias/marquardt --machine ieee64 {BOUND}", False, "stalled", SHORT),
        ("arias/gauss --start 400,-140,-0.13", False, "gave-up", SHORT),
        (f"arias/gauss --machine ieee64 {BOUND}", True, "at-bound", None),
        (f"arias/gauss --modern {BOUND}", True, "converged", None),
        ("arias/powell --start 500,0,-0.2", False, "no-effect", SHORT),
        ("arias/powell --start 310,-220,-0.15", False, "zero-divisor", SHORT),
        ("baron/powell --problem II", False, "stalled", None),
        ("baron/dsc --problem II --step 0.8 --line-search golden", True, "small-step", None),
        ("baron/dsc --problem III", True, "small-step", None),
        ("baron/dsc --objective 'x1^4 + x2^4' --start 1,2", True, "small-step", None),
        ("baron/dsc --objective 'abs(x1) + abs(x2)' --start 1,2", True, "small-step", None),
        ("baron/powell --objective '(x1^2 - 1)^2 + 0.3*x1' --start 0.9", True, "small-step", None),
        (f"baron/steepest --objective {SADDLE}", True, "small-gradient", LOWER),
        (f"baron/steepest --machine vax --objective {TILTED}", False, "endless-loop", NEAR),
        (f"baron/steepest --set budget=3 --objective {TILTED}", False, "budget", None),
        ("farias/mfri --objective '1e-8*(x1 - 3)^2' --start 0", True, "small-step", LOWER),
        ("farias/mfri --objective 'x1^3' --start 0", True, "small-step", LOWER),
        ("farias/mfri --objective '(x1 + x2)^2' --start 1,2", True, "small-step", None),
        (f"farias/hooke-jeeves --objective {RIDGE}", True, "small-step", LOWER),
        (f"{ONE_CALL} 'x1^2 + x2^2' --start 0.0001,0", False, "budget", NEAR),
        (f"{ONE_CALL} 'x1^3' --start 0.0001", False, "budget", None),
        (f"{ONE_CALL} 'x1^2 - x2^2' --start 0,0", False, "budget", None),
    ],
)
def test_the_verdict_on_an_end_point(line, converged, stop, note):
    found = record(f"run {line}", exits=(0, 1))
    said = [words for words in (SHORT, LOWER, NEAR) if words in " ".join(found["notes"])]
    assert (found["converged"], found["stop"], said) == (converged, stop, [note] if note else [])


def test_a_model_that_takes_only_whole_arrays_is_checked_too():
    def line(x, a, b):
        return a * x + np.full(len(x), b)

    data = {"x": [1, 2, 3, 4], "y": [5, 8, 12, 14]}
    run = tesis.run(
        "arias/gauss", model=line, data=data, start=(1, 1), modern=True, set={"budget": 1}
    )
    assert SHORT in run.to_dict()["notes"][0]
