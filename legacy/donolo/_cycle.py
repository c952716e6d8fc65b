"""Notices when a search has come back to an earlier state. This is ours, and not part of FLEXI."""

from legacy.fortran import Array, Real, subroutine

WORDS = 82  # a polyhedron, its values, and one number more


@subroutine
def repeats(NX: int, X: Array, F: Array, more: Real, step: int, seen: Array) -> bool:
    """Whether the state is the one saved in `seen`.

    The state is saved at steps 1, 2, 4, 8..., which is Brent's way of finding a cycle.
    """
    same, renew = step > 1, step & (step - 1) == 0
    k = 0
    for I in range(1, NX + 2):
        for J in range(NX + 1):
            k += 1
            word = X[J, I] if J > 0 else F[I]
            same = same and word.value == seen[k].value
            if renew:
                seen[k] = word
    same = same and more.value == seen[WORDS].value
    if renew:
        seen[WORDS] = more
    return same
