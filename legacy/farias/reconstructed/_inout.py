"""Reconstruction: the printing half of INOUT, from the printout (farias-main-program)."""

from legacy.fortran import FORMAT, Array, Job, Real, subroutine, unit

UNIT = unit(__name__)
F10 = FORMAT(
    10,
    "11X,8HRESULT =,I3,5X,3HK =,I4/11X,7HICONT =,I4,5X,4HF = ,E11.5//"
    "11X,24HVECTOR DE VARIABLES X(I)/",
)
F20 = FORMAT(20, "11X,2HX(,I1,4H) = ,E10.5")
F21 = FORMAT(21, "11X,2HX(,I2,4H) = ,E12.5")  # with room for a sign, and for X(10)
F30 = FORMAT(30, "1H ")
F40 = FORMAT(
    40,
    "11X,3HN =,I2/11X,5HIMP =,I2/11X,8HLIMITE =,I4/11X,4HWI =,F4.1/"
    "11X,4HMU =,F7.4/11X,5HTOL =,F8.5/",
)


@subroutine
def INOUT(
    job: Job,
    BB: int,
    N: int,
    IMP: int,
    LIMITE: int,
    WI: Real,
    MU: Real,
    TOL: Real,
    X: Array,
    RESULT: int,
    K: int,
    ICONT: int,
    F: Real,
) -> None:
    """BB = 2 prints the state, and BB = 3 the settings as well."""
    job = job.at(UNIT, 0)
    job.write(F10, RESULT, K, ICONT, F)
    for I in range(1, N + 1):
        job.write(F21 if job.own or X[I] < 0 else F20, I, X[I])
    job.write(F30)
    if BB == 3:
        job.write(F40, N, IMP, LIMITE, WI, MU, TOL)
