"""Bures's grid of 216 weights: the kernels against Python's decimal and against gfortran -O2."""

import decimal
import itertools
import math
import timeit
from decimal import Decimal
from functools import partial

import numpy as np

import legacy
from legacy._cache.choice import forced
from tests.legacy import gfortran
from tests.outside import shared

GRID = np.array(list(itertools.product([0, 0.2, 0.4, 0.6, 0.8, 1], repeat=3)))
M, L = 36, 12
TURNS, REPEATS = 100, 30  # A shared computer has slow spells, so the two sides take turns.
DRIVER = """\
      DIMENSION X(3),V(100),FT(30),AFT(30),G(3,216)
      INTEGER*8 I0,I1,RATE
      READ *,N,M,L,NREP,(V(I),I=1,N),ASLAST,AALAST,(AFT(I),I=1,L),G
      BEST=1.E9
      DO 3 KR=1,NREP
      CALL SYSTEM_CLOCK(I0,RATE)
      SUM=0.
      DO 2 K=1,216
      DO 1 J=1,L
    1 FT(J)=AFT(J)
      SLAST=ASLAST
      ALAST=AALAST
      CALL VARIAN(G(1,K),V,FT,SLAST,ALAST,L,M,N,VAR)
    2 SUM=SUM+VAR
      CALL SYSTEM_CLOCK(I1)
    3 BEST=MIN(BEST,REAL(I1-I0)/RATE)
      PRINT *,BEST,SUM
      END
"""


def initial_values(machine):
    """The series, SLAST, ALAST and the seasonal factors."""
    run = legacy.bures.friedman_savage(machine=machine)
    printed = {event.format: event.values for event in run.printed}
    return run.problem.y, *printed[403], printed[404][3::4]


def in_decimal(grid, series, level0, trend0, factors):
    found = []
    for a, b, c in grid:
        ft, level, trend, total = list(factors), level0, trend0, 0
        for k, v in enumerate(series):
            j = k % L
            if k >= M:
                error = v - (level + trend) * ft[(j + 1) % L]
                total += error * error
            new = a * v / ft[j] + (1 - a) * (level + trend)
            ft[j] = b * v / new + (1 - b) * ft[j]
            trend = c * (new - level) + (1 - c) * trend
            level = new
        found.append((total / (len(series) - M - 1)).sqrt())
    return found


def decimals(values):
    return [decimals(v) for v in values] if np.ndim(values) else Decimal(f"{values:.8g}")


def best(work, repeats):
    return min(timeit.repeat(work, number=1, repeat=repeats))


def against_decimal(count):
    arguments = [decimals(part) for part in (GRID, *initial_values("ibm1620"))]
    with decimal.localcontext(prec=8, rounding=decimal.ROUND_HALF_UP):
        theirs = np.array(in_decimal(*arguments), dtype=float)
        turns = [
            (
                best(lambda: legacy.bures.deviations(GRID), 1),
                best(lambda: in_decimal(*arguments), 1),
            )
            for _ in range(count)
        ]
    assert np.median(abs(theirs / legacy.bures.deviations(GRID) - 1)) < 1e-6
    return np.min(turns, axis=0)


def against_gfortran():
    listing = shared("studies/bures/fletcher_powell.f").read_text(encoding="utf-8")
    varian = listing[listing.index("      SUBROUTINE VARIAN") :]
    program = gfortran.build(DRIVER, varian, flags=("-O2", "-fdefault-real-8"))
    series, level, trend, factors = initial_values("ieee64")
    cards = [len(series), M, L, REPEATS, *series, level, trend, *factors, *GRID.flat]
    ours, turns = partial(legacy.bures.deviations, GRID, machine="ieee64"), []
    for _ in range(TURNS):
        peer, total = map(float, gfortran.run(program, "\n".join(map(str, cards))).split())
        turns.append((best(ours, REPEATS), peer))
    assert math.isclose(total, ours().sum(), rel_tol=1e-6)
    return np.min(turns, axis=0)


def row(machine, name, seconds):
    ours, peer = (1e3 * each for each in seconds)
    ratio = f"{max(peer / ours, ours / peer):.1f} times as {'fast' if ours < peer else 'long'}"
    print(f"| {machine} | {ours:.2f} | {name} | {peer:.2f} | {ratio} |")


def main():
    print("| Machine | Ours, ms | Peer | Peer, ms | Ratio |\n|---|--:|---|--:|---|")
    with forced("compiled"):
        row("`ibm1620`", "`decimal`", against_decimal(TURNS))
        row("`ieee64`", "gfortran", against_gfortran())
    with forced("interpreted"):
        row("`ibm1620`, interpreted", "`decimal`", against_decimal(TURNS // 10))


if __name__ == "__main__":
    main()
