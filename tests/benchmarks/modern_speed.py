"""`modern` against scipy and statsmodels on the same Python functions, and its growth with rows."""

import timeit
import tracemalloc

import numpy as np
import scipy.optimize

import modern
from tests.modern.scoring import problems, statsmodels_forecast

FERTILISER = np.arange(-5.0, 6.0, 2.0)
YIELD = np.array([127.0, 151.0, 379.0, 421.0, 460.0, 426.0])
ROWS = 10_000, 100_000, 1_000_000


def rosenbrock(x):
    return 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2


def arias(b):
    return b[0] + b[1] * np.exp(b[2] * FERTILISER) - YIELD


def best_times(works, repeats, calls=1):
    """The least time that each takes for a call. They take turns, so all meet the same load."""
    times = np.empty((repeats, len(works)))
    for k, j in np.ndindex(times.shape):
        times[k, j] = timeit.timeit(works[j], number=calls) / calls
    return times.min(axis=0)


def races():
    """Each problem, its peer, the two runs, and how closely their answers must agree."""
    air = problems.load_series("AirPassengers")
    yield (
        "Rosenbrock from (-1.2, 1)",
        "scipy BFGS",
        lambda: modern.minimize(rosenbrock, [-1.2, 1]).x,
        lambda: scipy.optimize.minimize(rosenbrock, [-1.2, 1], method="BFGS").x,
        1e-4,
    )
    for start in (500, -150, -0.2), (400, -140, -0.13):
        yield (
            f"Arias's fit from {start}",
            "scipy least_squares",
            lambda start=start: modern.least_squares(arias, start).x,
            lambda start=start: scipy.optimize.least_squares(arias, start).x,
            1e-3,
        )
    yield (
        "AirPassengers, fit and forecast",
        "statsmodels",
        lambda: modern.winters(air, 12).forecast(12),
        lambda: statsmodels_forecast(air, 12, 12),
        0.05,
    )


def long_fit(rows):
    t = np.linspace(-5, 5, rows)
    y = 520 - 160 * np.exp(-0.2 * t) + np.random.default_rng(0).normal(0, 20, rows)
    return lambda: modern.least_squares(
        lambda b: b[0] + b[1] * np.exp(b[2] * t) - y, [400, -99, -0.1]
    )


def long_series(rows):
    t = np.arange(rows)
    level = 100 + 20 * np.sin(t / 150) + np.random.default_rng(0).normal(0, 2, rows)
    y = level * (1 + 0.3 * np.sin(np.pi * t / 6))
    return lambda: modern.winters(y, 12)


def peak_bytes(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def main():
    print("| Problem | Peer | modern, ms | Peer, ms | Times as fast |\n|---|---|--:|--:|--:|")
    for problem, peer, ours, theirs, within in races():
        np.testing.assert_allclose(ours(), theirs(), rtol=within)
        a, b = 1e3 * best_times([ours, theirs], 40, calls=3)
        print(f"| {problem} | {peer} | {a:.2f} | {b:.2f} | {b / a:.1f} |")
    print(
        "\n| Work | Rows | Seconds | Microseconds a row | Peak bytes a row |\n|---|--:|--:|--:|--:|"
    )
    for name, make in ("least_squares, 3 parameters", long_fit), ("winters", long_series):
        for rows in ROWS:
            work = make(rows)
            memory, (seconds,) = peak_bytes(work) / rows, best_times([work], 2)
            print(
                f"| {name} | {rows:,} | {seconds:.3f} | {1e6 * seconds / rows:.2f} | {memory:.0f} |"
            )


if __name__ == "__main__":
    main()
