"""One formula, worked out by one machine."""

from decimal import Decimal

from legacy._errors import InputError
from legacy._formula.formula import Formula
from legacy._runner.problem import Problem
from legacy._runner.run import execute
from legacy.fortran import DIMENSION, FORMAT, Job, reason
from legacy.machines._named import machine_named

F1 = FORMAT(1, "1X,E25.17")
DONE = reason("done", "the formula has a value", converged=True)


def main(job: Job) -> None:
    job.write(F1, job.real(job.function(1, DIMENSION(job.REAL, 1), 0)))
    job.stop(DONE)


def calculate(formula: str, machine: str) -> Decimal:
    """The exact value that a machine stores for a formula without variables.

    >>> calculate("20870/12", "ibm1620"), calculate("0.1", "binary:4")
    (Decimal('1739.1666'), Decimal('0.1015625'))
    """
    parsed = Formula(formula)
    if parsed.size:
        raise InputError(f"the formula must be of numbers alone, but it has x{parsed.size}")
    run = execute("calculate", main, [], Problem(()), machine=machine, budget=1, functions=[parsed])
    if not run.converged:
        raise InputError(f"{formula} has no value on {run.machine}: {run.message}")
    return machine_named(machine).exact(run.printed[0].values[0])
