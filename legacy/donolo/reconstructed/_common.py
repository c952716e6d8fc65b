"""Reconstruction: the COMMON block, and the shape of a polyhedron.

A polyhedron is an array (8,9) with a vertex in each column. No two FORMATs share a label, so the
label alone says what a printed record holds.
"""

from legacy.fortran import Array, Real, common, subroutine

MOST_VARIABLES = 8  # section 6.11
MOST_CONSTRAINTS = 40  # donolo-layout


@common
class Common:
    NX: int  # variables
    NC: int  # equalities
    NIC: int  # inequalities
    ITER: int  # the iteration of the main search
    XNX: Real  # NX as a REAL
    TAM: Real  # the size of the first polyhedron, from card B
    PASO: Real  # the edge of the next polyhedron, whichever routine builds it
    FI: Real  # the tolerance
    EPSA: Real  # the spread A(S) at which FEASBL has stalled (donolo-stall)
    golden_width: Real  # listed: 0.01, the golden section's last interval as a share of FI
    R: Array  # what PROBL leaves: the equalities, the inequalities, then the objective
    LLAVE: Array  # the last iteration for which each of switches 1 to 3 is up
    ICOTA: bool  # keep the bounding polyhedron
    XMIN: Array
    XMAX: Array
    NSUMR: int  # ours: how many more calls of SUMR the budget allows


@subroutine
def vertex(X: Array, I: int) -> Array:
    """What a subroutine sees when it is passed X(1,I)."""
    return X.starting(MOST_VARIABLES * (I - 1) + 1)
