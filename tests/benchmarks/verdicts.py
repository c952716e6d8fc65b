"""How often a diff's verdict is stable, and how often a stable one survives another nudge."""

import random

import tesis
from tests.tesis.terminal import MINIMISERS

PROBLEMS, NUDGES = 140, 2
OBJECTIVES = (
    "(x1 - ({a}))^2 + {c}*(x2 - ({b}))^2 + ({d})*x1*x2",
    "exp(x1/2) + exp(-x1) + {c}*(x2 - ({b}))^2 + ({d})*x1*x2/3",
    "{c}*(x2 - x1^2)^2 + (x1 - ({a})/2)^2",
)
CONSTRAINTS = (("eq", "x1 + {c}*x2 = {a}"), ("ge", "x1^2 + x2^2 <= {c}"), ("ge", "x1 + x2 >= {c}"))


def problem(draw, number, constrained):
    ranges = {"a": (-3, 3), "b": (-3, 3), "c": (0.5, 5), "d": (-1, 1)}
    values = {name: round(draw.uniform(*between), 2) for name, between in ranges.items()}
    options = {"objective": draw.choice(OBJECTIVES).format(**values)}
    if constrained:
        flag, text = draw.choice(CONSTRAINTS)
        options[flag] = text.format(**values)
    program = "donolo/flexi" if constrained else MINIMISERS[number % len(MINIMISERS)]
    return program, options, [draw.uniform(-3, 3) for _ in range(2)]


def main():
    print("| Problems | Stable | Further nudges of those | Same main cause |\n|---|--:|--:|--:|")
    for constrained, title in ((False, "smooth, on seven programs"), (True, "FLEXI, constrained")):
        draw, stable, held = random.Random(20), 0, []
        for number in range(PROBLEMS):
            program, options, start = problem(draw, number, constrained)
            found = tesis.diff(program, start=start, **options)
            stable += found.stable
            for _ in range(NUDGES * found.stable):
                moved = [value * (1 + draw.choice((-1e-3, 1e-3))) for value in start]
                held.append(
                    tesis.diff(program, start=moved, **options).main_cause == found.main_cause
                )
        print(f"| {PROBLEMS}, {title} | {stable} | {len(held)} | {sum(held)} |")


if __name__ == "__main__":
    main()
