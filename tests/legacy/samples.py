"""Seeded problems of a user's own, as the keywords of each work's entry points."""

import numpy as np

import legacy


def objectives(count, seed=1973):
    """Smooth and convex, in two variables."""
    draw = np.random.default_rng(seed).uniform
    for k in range(count):
        a, b, c, d = draw((-3, -3, 1, -1), (3, 3, 4, 1)).round(1)
        formulas = (
            f"(x1 - ({a}))^2 + {c}*(x2 - ({b}))^2 + ({d})*x1*x2",
            f"sqrt(1 + (x1 - ({a}))^2) + {c}*(x2 - ({b}))^2",
            f"exp(x1 - ({a})) - x1 + (x2 - x1*({d}))^2",
            f"(x1 - ({a}))^4 + {c}*(x2 - x1)^2 + x1^2",
        )
        yield {"objective": formulas[k % 4], "start": draw(-2, 2, 2).round(1).tolist()}


def constrained(count, seed=1975):
    """The same objectives, inside a circle or on a line."""
    draw = np.random.default_rng(seed).uniform
    for k, problem in enumerate(objectives(count, seed)):
        size = round(draw(1, 3), 1)
        circle, line = f"x1^2 + x2^2 <= {size}", f"x1 + 2*x2 = {size}"
        yield problem | ({"equalities": [line]} if k % 3 == 2 else {"inequalities": [circle]})


def fits(count, seed=1986):
    """Eight observations with 2% of noise, and a start within 60% of the true parameters."""
    rng, x = np.random.default_rng(seed), np.arange(1.0, 9)
    models = (
        ("b1 + b2*x", (1, 1), (5, 5)),
        ("b1*exp(b2*x)", (1, 0.1), (5, 0.4)),
        ("b1*x/(b2 + x)", (1, 1), (8, 8)),
        ("b1 + b2*exp(b3*x)", (1, 2, -0.6), (5, 9, -0.2)),
        ("b1 + b2*x + b3*x^2", (1, 1, 1), (3, 3, 3)),
    )
    for k in range(count):
        model, *span = models[k % 5]
        b = rng.uniform(*span)
        y = legacy.Formula(model, model=True)(b, x) * rng.normal(1, 0.02, 8)
        start = b * rng.uniform(0.5, 1.6, len(b))
        yield {"model": model, "x": x, "y": y.round(3), "start": start.round(2).tolist()}


def series(count, seed=1968):
    """Six years of months, with a wandering trend, a season and noise."""
    rng, t = np.random.default_rng(seed), np.arange(72)
    for _ in range(count):
        level = 100 + rng.uniform(0, 1) * t + np.cumsum(rng.normal(0, rng.uniform(0, 3), 72))
        season = 1 + rng.uniform(0.1, 0.4) * np.sin(np.pi * t / 6 + rng.uniform(0, 6))
        yield {"series": abs(level * season * rng.normal(1, rng.uniform(0.01, 0.08), 72)).round(1)}


OF_WORK = {
    "bures": series,
    "baron": objectives,
    "donolo": constrained,
    "farias": objectives,
    "arias": fits,
}
