"""Evaluates a user's model at one observation. This is ours, not the listings' (arias-own-model).

The observations are the rows of a table like the Gauss-Newton program's A(200,10). Its columns are
x and y, as listed, then any further predictors, and last the sigmas of a weighted fit.
"""

from legacy.fortran import DIMENSION, Array, Job, Real, common, subroutine

COLUMNS = 10
_MOST_VALUES = 20 + COLUMNS  # of the parameters and the predictors together


@common
class Observations:
    table: Array  # shared
    predictors: int
    sigma_column: int  # 0 if the fit is not weighted


@subroutine
def read_further_columns(job: Job, data: Observations, rows: int) -> None:
    """Read the columns after x and y."""
    if data.predictors > 1 or data.sigma_column > 0:
        for column in range(3, max(data.predictors + 1, data.sigma_column) + 1):
            for row in range(1, rows + 1):
                data.table[row, column] = job.read()


@subroutine
def predicted(job: Job, B: Array, N: int, data: Observations, row: int) -> Real:
    """The model with the parameters B(1..N). Its further predictors are passed after them."""
    if data.predictors == 1:
        return job.model(1, B, N, data.table[row, 1])
    values = DIMENSION(job.REAL, _MOST_VALUES)
    for i in range(1, N + 1):
        values[i] = B[i]
    for i in range(1, data.predictors):
        values[N + i] = data.table[row, 2 + i]
    return job.model(1, values, N + data.predictors - 1, data.table[row, 1])


@subroutine
def weighted(value: Real, data: Observations, row: int) -> Real:
    """The value divided by the observation's sigma, if it has one."""
    return value / data.table[row, data.sigma_column] if data.sigma_column > 0 else value
