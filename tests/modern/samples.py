"""More problems of the kinds in ../shared/problems, so that no default suits one sample alone.

They follow Moré, Garbow and Hillstrom (1981) and Hock and Schittkowski (1981), by number. The
formulas were written without those works to hand; a minimum that is wrong shows as a miss.
"""

from typing import NamedTuple

import numpy as np
from numpy import arange, array, cos, exp, log, pi, sin, sqrt

from tests import outside

problems = outside.shared_module("problems/problems.py")


def nist(name):
    """Three of these problems fit measurements, which NIST publishes too."""
    return problems.load_nist(name).residuals


class Fit(NamedTuple):
    residuals: object
    start: object
    minima: tuple = (0.0,)

    def f(self, x):
        return float(np.sum(np.square(self.residuals(x))))

    def r(self, x):
        return array(self.residuals(x), float)


def helix(x):
    turn = np.arctan(x[1] / x[0]) / (2 * pi) + 0.5 * (x[0] < 0)
    return [10 * (x[2] - 10 * turn), 10 * (np.hypot(x[0], x[1]) - 1), x[2]]


def gulf(x):
    t = arange(1, 100) / 100
    return exp(-(abs(25 + (-50 * log(t)) ** (2 / 3) - x[1]) ** x[2]) / x[0]) - t


def singular(x):
    a, b, c, d = x.reshape(-1, 4).T
    return np.r_[a + 10 * b, sqrt(5) * (c - d), (b - 2 * c) ** 2, sqrt(10) * (a - d) ** 2]


def biggs(x):
    t = arange(1, 14) / 10
    y = exp(-t) - 5 * exp(-10 * t) + 3 * exp(-4 * t)
    return x[2] * exp(-t * x[0]) - x[3] * exp(-t * x[1]) + x[5] * exp(-t * x[4]) - y


def watson(x):
    T = (arange(1, 30) / 29)[:, None] ** arange(x.size)
    rate = T[:, :-1] @ (arange(1, x.size) * x[1:])
    return np.r_[rate - (T @ x) ** 2 - 1, x[0], x[1] - x[0] ** 2 - 1]


def penalty_2(x):
    i, e = arange(2, x.size + 1), exp(x / 10)
    small = np.r_[e[1:] + e[:-1] - exp(i / 10) - exp((i - 1) / 10), e[1:] - exp(-0.1)]
    return np.r_[x[0] - 0.2, sqrt(1e-5) * small, arange(x.size, 0, -1) @ x**2 - 1]


def varied(x):
    s = arange(1, x.size + 1) @ (x - 1)
    return np.r_[x - 1, s, s * s]


def chebyquad(x):
    means = np.polynomial.chebyshev.chebvander(2 * x - 1, x.size).mean(axis=0)
    return [means[i] + (0 if i % 2 else 1 / (i * i - 1)) for i in range(1, x.size + 1)]


def tridiagonal(x):
    return (3 - 2 * x) * x - np.r_[0, x[:-1]] - 2 * np.r_[x[1:], 0] + 1


def gaussian(x):
    t = arange(7, -8, -1) / 2
    return x[0] * exp(-x[1] * (t - x[2]) ** 2 / 2) - np.round(exp(-t * t / 2) / sqrt(2 * pi), 4)


MESH = arange(1, 11) / 11


def boundary(x):
    return 2 * x - np.r_[0, x[:-1]] - np.r_[x[1:], 0] + (x + MESH + 1) ** 3 / 242


def integral(x):
    kernel = np.minimum.outer(MESH, MESH) * (1 - np.maximum.outer(MESH, MESH))
    return x + kernel @ (x + MESH + 1) ** 3 / 22


def banded(x):
    band = np.tri(10, k=1) - np.tri(10, k=-6) - np.eye(10)
    return x * (2 + 5 * x * x) + 1 - band @ (x * (1 + x))


MGH = {
    3: Fit(lambda x: [1e4 * x[0] * x[1] - 1, exp(-x[0]) + exp(-x[1]) - 1.0001], [0, 1]),
    5: Fit(lambda x: [1.5, 2.25, 2.625] - x[0] * (1 - x[1] ** arange(1, 4)), [1, 1]),
    7: Fit(helix, [-1, 0, 0]),
    9: Fit(gaussian, [0.4, 1, 0], (1.12793e-8,)),
    10: Fit(nist("MGH10"), [0.02, 4000, 250], (87.945855,)),
    11: Fit(gulf, [5, 2.5, 0.15]),
    13: Fit(singular, [3, -1, 0, 1]),
    15: Fit(nist("MGH09"), [0.25, 0.39, 0.415, 0.39], (3.07505e-4, 1.02734e-3)),
    17: Fit(nist("MGH17"), [0.5, 1.5, -1, 0.01, 0.02], (5.46489e-5,)),
    18: Fit(biggs, [1, 2, 1, 1, 1, 1], (0.0, 5.65565e-3)),
    20: Fit(watson, [0] * 6, (2.28767e-3,)),
    22: Fit(singular, [3, -1, 0, 1] * 2),
    23: Fit(lambda x: np.r_[sqrt(1e-5) * (x - 1), x @ x - 0.25], [1, 2, 3, 4], (2.24997e-5,)),
    24: Fit(penalty_2, [0.5] * 4, (9.37629e-6,)),
    25: Fit(varied, 1 - arange(1, 11) / 10),
    26: Fit(
        lambda x: 10 - cos(x).sum() + arange(1, 11) * (1 - cos(x)) - sin(x),
        [0.1] * 10,
        (0.0, 2.79506e-5),
    ),
    27: Fit(lambda x: np.r_[x[:-1] + x.sum() - 11, x.prod() - 1], [0.5] * 10, (0.0, 1.0)),
    28: Fit(boundary, MESH * (MESH - 1)),
    29: Fit(integral, MESH * (MESH - 1)),
    30: Fit(tridiagonal, [-1] * 10),
    31: Fit(banded, [-1] * 10),
    32: Fit(lambda x: np.r_[x, [0] * 5] - x.sum() / 5 - 1, [1] * 5, (5.0,)),
    33: Fit(lambda x: arange(1, 11) * (arange(1, 6) @ x) - 1, [1] * 5, (90 / 42,)),
    34: Fit(lambda x: np.r_[0:9, 0] * (arange(2, 5) @ x[1:4]) - 1, [1] * 5, (124 / 34,)),
    35: Fit(chebyquad, arange(1, 9) / 9, (3.51687e-3,)),
}


class Program(NamedTuple):
    """Each function takes the variables one by one."""

    objective: object
    start: object
    minimum: float
    eq: object = None
    ge: object = None
    bounds: object = None
    others: tuple = ()  # other local minima

    def f(self, x):
        return self.objective(*x)

    @property
    def limits(self):
        return self.bounds and [
            (-np.inf if low is None else low, np.inf if high is None else high)
            for low, high in self.bounds
        ]

    @property
    def constraints(self):
        kinds = [("eq", self.eq), ("ineq", self.ge)]
        return [{"type": kind, "fun": lambda x, c=c: c(*x)} for kind, c in kinds if c]


def rosenbrock(a, b):
    return 100 * (b - a * a) ** 2 + (1 - a) ** 2


def exchanger(a, b, c, d, e, f, g, h):
    return [
        1 - 0.0025 * (d + f),
        1 - 0.0025 * (e + g - d),
        1 - 0.01 * (h - e),
        a * f - 833.33252 * d - 100 * a + 83333.333,
        b * g - 1250 * e - b * d + 1250 * d,
        c * h - 1250000 - c * e + 2500 * e,
    ]


def dispatch(a, b, c, d):
    return [
        1000 * (sin(-c - 0.25) + sin(-d - 0.25)) + 894.8 - a,
        1000 * (sin(c - 0.25) + sin(c - d - 0.25)) + 894.8 - b,
        1000 * (sin(d - 0.25) + sin(d - c - 0.25)) + 1294.8,
    ]


def sphere(a, b, c, d, e):
    return [a * a + b * b + c * c + d * d + e * e - 10, b * c - 5 * d * e, a**3 + b**3 + 1]


def blend(a, b, c):
    first = 255 * log((a + b + c + 0.03) / (0.09 * a + b + c + 0.03))
    second = 280 * log((b + c + 0.03) / (0.07 * b + c + 0.03))
    return -32.174 * (first + second + 290 * log((c + 0.03) / (0.13 * c + 0.03)))


def feed(*x):
    spread = sqrt(np.dot([0.28, 0.19, 20.5, 0.62], np.square(x)))
    protein = np.dot([12, 11.9, 41.8, 52.1], x) - 21 - 1.645 * spread
    return [np.dot([2.3, 5.6, 11.1, 1.3], x) - 5, protein]


def colville(a, b, c, d, e):
    u = 85.334407 + 0.0056858 * b * e + 0.0006262 * a * d - 0.0022053 * c * e
    v = 80.51249 + 0.0071317 * b * e + 0.0029955 * a * b + 0.0021813 * c * c
    w = 9.300961 + 0.0047026 * c * e + 0.0012547 * a * c + 0.0019085 * c * d
    return [u, 92 - u, v - 90, 110 - v, w - 20, 25 - w]


def reactors(a, b, c, d, e, f, g, h):
    return 0.4 * (a / g) ** 0.67 + 0.4 * (b / h) ** 0.67 + 10 - a - b


def reactor_limits(a, b, c, d, e, f, g, h):
    cost = reactors(a, b, c, d, e, f, g, h)
    return [
        1 - 0.0588 * e * g - 0.1 * a,
        1 - 0.0588 * f * h - 0.1 * a - 0.1 * b,
        1 - 4 * c / e - 2 / (c**0.71 * e) - 0.0588 * g / c**1.3,
        1 - 4 * d / f - 2 / (d**0.71 * f) - 0.0588 * h / d**1.3,
        cost - 1,
        4.2 - cost,
    ]


def hexagon(a, b, c, d, e, f, g, h, i):
    sides = [(c, d), (0, i), (e, f), (a, b - i), (a - e, b - f), (a - g, b - h), (c - e, d - f)]
    sides += [(c - g, d - h), (g, h - i)]
    return [1 - u * u - v * v for u, v in sides] + [a * d - b * c, c * i, -e * i, e * h - f * g]


def wong(a, b, *x):
    squares = [1, 4, 1, 2, 5, 7, 2, 1] @ (array(x) - [10, 5, 3, 1, 0, 11, 10, 7]) ** 2
    return a * a + b * b + a * b - 14 * a - 16 * b + squares + 45


def wong_limits(a, b, c, d, e, f, g, h, i, j):
    return [
        105 - 4 * a - 5 * b + 3 * g - 9 * h,
        -10 * a + 8 * b + 17 * g - 2 * h,
        8 * a - 2 * b - 5 * i + 2 * j + 12,
        120 - 3 * (a - 2) ** 2 - 4 * (b - 3) ** 2 - 2 * c * c + 7 * d,
        40 - 5 * a * a - 8 * b - (c - 6) ** 2 + 2 * d,
        30 - (a - 8) ** 2 / 2 - 2 * (b - 4) ** 2 - 3 * e * e + f,
        -a * a - 2 * (b - 2) ** 2 + 2 * a * b - 14 * e + 6 * f,
        3 * a - 6 * b - 12 * (i - 8) ** 2 + 7 * j,
    ]


def schedule(*x):
    output = np.reshape(x, (5, 3))
    change = np.diff(output, axis=0) + 7
    demand = output.sum(axis=1) - [60, 50, 70, 85, 100]
    return np.r_[change.ravel(), ([13, 14, 13] - change).ravel(), demand]


# fmt: off
ENERGIES = -array([6.089, 17.164, 34.054, 5.914, 24.721, 14.986, 24.1, 10.708, 26.662, 22.179])
ATOMS = array([[1, 2, 2, 0, 0, 1, 0, 0, 0, 1],
               [0, 0, 0, 1, 2, 1, 1, 0, 0, 0],
               [0, 0, 1, 0, 0, 0, 1, 1, 2, 1]])
PLUS, FREE = (0, None), (None, None)
HS = {
    1: Program(rosenbrock, [-2, 1], 0, bounds=[FREE, (-1.5, None)]),
    2: Program(rosenbrock, [-2, 1], 0.0504261879, bounds=[FREE, (1.5, None)], others=(4.941229,)),
    3: Program(lambda a, b: b + 1e-5 * (b - a) ** 2, [10, 1], 0, bounds=[FREE, PLUS]),
    4: Program(lambda a, b: (a + 1) ** 3 / 3 + b, [1.125, 0.125], 8 / 3, bounds=[(1, None), PLUS]),
    5: Program(lambda a, b: sin(a + b) + (a - b) ** 2 - 1.5 * a + 2.5 * b + 1, [0, 0],
               -sqrt(3) / 2 - pi / 3, bounds=[(-1.5, 4), (-3, 3)]),
    7: Program(lambda a, b: log(1 + a * a) - b, [2, 2], -sqrt(3),
               eq=lambda a, b: (1 + a * a) ** 2 + b * b - 4),
    8: Program(lambda a, b: -1, [2, 1], -1, eq=lambda a, b: [a * a + b * b - 25, a * b - 9]),
    9: Program(lambda a, b: sin(pi * a / 12) * cos(pi * b / 16), [0, 0], -0.5,
               eq=lambda a, b: 4 * a - 3 * b),
    11: Program(lambda a, b: (a - 5) ** 2 + b * b - 25, [4.9, 0.1], -8.498464223,
                ge=lambda a, b: b - a * a),
    12: Program(lambda a, b: a * a / 2 + b * b - a * b - 7 * a - 7 * b, [0, 0], -30,
                ge=lambda a, b: 25 - 4 * a * a - b * b),
    13: Program(lambda a, b: (a - 2) ** 2 + b * b, [-2, -2], 1, ge=lambda a, b: (1 - a) ** 3 - b,
                bounds=[PLUS] * 2),
    14: Program(lambda a, b: (a - 2) ** 2 + (b - 1) ** 2, [2, 2], 9 - 2.875 * sqrt(7),
                eq=lambda a, b: a - 2 * b + 1, ge=lambda a, b: 1 - a * a / 4 - b * b),
    15: Program(rosenbrock, [0.4, 1], 306.5, ge=lambda a, b: [a * b - 1, a + b * b],
                bounds=[(None, 0.5), (None, None)]),
    16: Program(rosenbrock, [-2, 1], 0.25, ge=lambda a, b: [a + b * b, a * a + b],
                bounds=[(-0.5, 0.5), (None, 1)], others=(23.14466,)),
    17: Program(rosenbrock, [-2, 1], 1, ge=lambda a, b: [b * b - a, a * a - b],
                bounds=[(-0.5, 0.5), (None, 1)]),
    18: Program(lambda a, b: a * a / 100 + b * b, [2, 2], 5,
                ge=lambda a, b: [a * b - 25, a * a + b * b - 25], bounds=[(2, 50), (0, 50)]),
    19: Program(lambda a, b: (a - 10) ** 3 + (b - 20) ** 3, [20.1, 5.84], -6961.81388,
                ge=lambda a, b: [(a - 5) ** 2 + (b - 5) ** 2 - 100,
                                 82.81 - (b - 5) ** 2 - (a - 6) ** 2],
                bounds=[(13, 100), (0, 100)]),
    20: Program(rosenbrock, [-2, 1], 81.5 - 25 * sqrt(3), bounds=[(-0.5, 0.5), FREE],
                ge=lambda a, b: [a + b * b, a * a + b, a * a + b * b - 1],
                others=(83.5 - 25 * sqrt(3),)),
    22: Program(lambda a, b: (a - 2) ** 2 + (b - 1) ** 2, [2, 2], 1,
                ge=lambda a, b: [2 - a - b, b - a * a]),
    23: Program(lambda a, b: a * a + b * b, [3, 1], 2,
                ge=lambda a, b: [a + b - 1, a * a + b * b - 1, 9 * a * a + b * b - 9,
                                 a * a - b, b * b - a], bounds=[(-50, 50)] * 2),
    24: Program(lambda a, b: ((a - 3) ** 2 - 9) * b**3 / (27 * sqrt(3)), [1, 0.5], -1,
                ge=lambda a, b: [a / sqrt(3) - b, a + sqrt(3) * b, 6 - a - sqrt(3) * b],
                bounds=[PLUS] * 2),
    27: Program(lambda a, b, c: (a - 1) ** 2 / 100 + (b - a * a) ** 2, [2, 2, 2], 0.04,
                eq=lambda a, b, c: a + c * c + 1),
    28: Program(lambda a, b, c: (a + b) ** 2 + (b + c) ** 2, [-4, 1, 1], 0,
                eq=lambda a, b, c: a + 2 * b + 3 * c - 1),
    29: Program(lambda a, b, c: -a * b * c, [1, 1, 1], -16 * sqrt(2),
                ge=lambda a, b, c: 48 - a * a - 2 * b * b - 4 * c * c),
    30: Program(lambda a, b, c: a * a + b * b + c * c, [1, 1, 1], 1,
                ge=lambda a, b, c: a * a + b * b - 1, bounds=[(1, 10), (-10, 10), (-10, 10)]),
    31: Program(lambda a, b, c: 9 * a * a + b * b + 9 * c * c, [1, 1, 1], 6,
                ge=lambda a, b, c: a * b - 1, bounds=[(-10, 10), (1, 10), (-10, 1)]),
    32: Program(lambda a, b, c: (a + 3 * b + c) ** 2 + 4 * (a - b) ** 2, [0.1, 0.7, 0.2], 1,
                eq=lambda a, b, c: 1 - a - b - c, ge=lambda a, b, c: 6 * b + 4 * c - a**3 - 3,
                bounds=[PLUS] * 3),
    33: Program(lambda a, b, c: (a - 1) * (a - 2) * (a - 3) + c, [0, 0, 3], sqrt(2) - 6,
                ge=lambda a, b, c: [c * c - a * a - b * b, a * a + b * b + c * c - 4],
                bounds=[PLUS, PLUS, (0, 5)]),
    34: Program(lambda a, b, c: -a, [0, 1.05, 2.9], -log(log(10)),
                ge=lambda a, b, c: [b - exp(a), c - exp(b)], bounds=[(0, 100), (0, 100), (0, 10)]),
    36: Program(lambda a, b, c: -a * b * c, [10, 10, 10], -3300,
                ge=lambda a, b, c: 72 - a - 2 * b - 2 * c, bounds=[(0, 20), (0, 11), (0, 42)]),
    37: Program(lambda a, b, c: -a * b * c, [10, 10, 10], -3456,
                ge=lambda a, b, c: [72 - a - 2 * b - 2 * c, a + 2 * b + 2 * c],
                bounds=[(0, 42)] * 3),
    39: Program(lambda a, b, c, d: -a, [2, 2, 2, 2], -1,
                eq=lambda a, b, c, d: [b - a**3 - c * c, a * a - b - d * d]),
    40: Program(lambda a, b, c, d: -a * b * c * d, [0.8] * 4, -0.25,
                eq=lambda a, b, c, d: [a**3 + b * b - 1, a * a * d - c, d * d - b]),
    41: Program(lambda a, b, c, d: 2 - a * b * c, [2] * 4, 52 / 27,
                eq=lambda a, b, c, d: a + 2 * b + 2 * c - d, bounds=[(0, 1)] * 3 + [(0, 2)]),
    42: Program(lambda *x: np.sum((x - arange(1, 5)) ** 2), [1] * 4, 28 - 10 * sqrt(2),
                eq=lambda a, b, c, d: [a - 2, c * c + d * d - 2]),
    44: Program(lambda a, b, c, d: a - b - c - a * c + a * d + b * c - b * d, [0] * 4, -15,
                ge=lambda a, b, c, d: [8 - a - 2 * b, 12 - 4 * a - b, 12 - 3 * a - 4 * b,
                                       8 - 2 * c - d, 8 - c - 2 * d, 5 - c - d],
                bounds=[PLUS] * 4, others=(-13,)),
    45: Program(lambda *x: 2 - np.prod(x) / 120, [2] * 5, 1, bounds=[(0, k) for k in range(1, 6)]),
    46: Program(lambda a, b, c, d, e: (a - b) ** 2 + (c - 1) ** 2 + (d - 1) ** 4 + (e - 1) ** 6,
                [sqrt(0.5), 1.75, 0.5, 2, 2], 0,
                eq=lambda a, b, c, d, e: [a * a * d + sin(d - e) - 1, b + c**4 * d * d - 2]),
    47: Program(lambda a, b, c, d, e: (a - b) ** 2 + (b - c) ** 3 + (c - d) ** 4 + (d - e) ** 4,
                [2, sqrt(2), -1, 2 - sqrt(2), 0.5], 0, others=(-0.0267142,),
                eq=lambda a, b, c, d, e: [a + b * b + c**3 - 3, b - c * c + d - 1, a * e - 1]),
    49: Program(lambda a, b, c, d, e: (a - b) ** 2 + (c - 1) ** 2 + (d - 1) ** 4 + (e - 1) ** 6,
                [10, 7, 2, -3, 0.8], 0,
                eq=lambda a, b, c, d, e: [a + b + c + 4 * d - 7, c + 5 * e - 6]),
    53: Program(lambda a, b, c, d, e: (a - b) ** 2 + (b + c - 2) ** 2 + (d - 1) ** 2 + (e - 1) ** 2,
                [2] * 5, 176 / 43, eq=lambda a, b, c, d, e: [a + 3 * b, c + d - 2 * e, b - e],
                bounds=[(-10, 10)] * 5),
    55: Program(lambda a, b, c, d, e, f: a + 2 * b + 4 * e + exp(a * d), [1, 2, 0, 0, 0, 2], 19 / 3,
                eq=lambda a, b, c, d, e, f: [a + 2 * b + 5 * e - 6, a + b + c - 3, d + e + f - 2,
                                             a + d - 1, b + e - 2, c + f - 2],
                bounds=[(0, 1), PLUS, PLUS, (0, 1), PLUS, PLUS], others=(20 / 3,)),
    56: Program(lambda a, b, c, *_: -a * b * c, [1, 1, 1, *[0.5097397] * 3, 0.9851108], -3.456,
                eq=lambda *x: np.r_[x[:3], x[0] + 2 * x[1] + 2 * x[2]]
                - [4.2, 4.2, 4.2, 7.2] * sin(x[3:]) ** 2),
    60: Program(lambda a, b, c: (a - 1) ** 2 + (a - b) ** 2 + (b - c) ** 4, [2] * 3, 0.03256820025,
                eq=lambda a, b, c: a * (1 + b * b) + c**4 - 4 - 3 * sqrt(2),
                bounds=[(-10, 10)] * 3),
    61: Program(lambda a, b, c: 4 * a * a + 2 * b * b + 2 * c * c - 33 * a + 16 * b - 24 * c,
                [0, 0, 0], -143.6461422,
                eq=lambda a, b, c: [3 * a - 2 * b * b - 7, 4 * a - c * c - 11]),
    62: Program(blend, [0.7, 0.2, 0.1], -26272.51448, eq=lambda a, b, c: a + b + c - 1,
                bounds=[(0, 1)] * 3),
    63: Program(lambda a, b, c: 1000 - a * a - 2 * b * b - c * c - a * b - a * c, [2, 2, 2],
                961.7151721, bounds=[PLUS] * 3,
                eq=lambda a, b, c: [8 * a + 14 * b + 7 * c - 56, a * a + b * b + c * c - 25]),
    64: Program(lambda a, b, c: 5 * a + 5e4 / a + 20 * b + 72e3 / b + 10 * c + 144e3 / c,
                [1, 1, 1], 6299.842428, ge=lambda a, b, c: 1 - 4 / a - 32 / b - 120 / c,
                bounds=[(1e-5, None)] * 3),
    65: Program(lambda a, b, c: (a - b) ** 2 + (a + b - 10) ** 2 / 9 + (c - 5) ** 2, [-5, 5, 0],
                0.9535288567, ge=lambda a, b, c: 48 - a * a - b * b - c * c,
                bounds=[(-4.5, 4.5), (-4.5, 4.5), (-5, 5)]),
    66: Program(lambda a, b, c: 0.2 * c - 0.8 * a, [0, 1.05, 2.9], 0.5181632741,
                ge=lambda a, b, c: [b - exp(a), c - exp(b)], bounds=[(0, 100), (0, 100), (0, 10)]),
    72: Program(lambda *x: 1 + sum(x), [1] * 4, 727.67937,
                ge=lambda a, b, c, d: [0.0401 - 4 / a - 2.25 / b - 1 / c - 0.25 / d,
                                       0.010085 - 0.16 / a - 0.36 / b - 0.64 / c - 0.64 / d],
                bounds=[(0.001, k * 1e5) for k in (4, 3, 2, 1)]),
    73: Program(lambda *x: np.dot([24.55, 26.75, 39, 40.5], x), [1] * 4, 29.894378,
                eq=lambda *x: sum(x) - 1, ge=feed, bounds=[PLUS] * 4),
    74: Program(lambda a, b, c, d: 3 * a + 1e-6 * a**3 + 2 * b + 2e-6 / 3 * b**3, [0] * 4,
                5126.4981, eq=dispatch, ge=lambda a, b, c, d: [d - c + 0.55, c - d + 0.55],
                bounds=[(0, 1200)] * 2 + [(-0.55, 0.55)] * 2),
    76: Program(lambda a, b, c, d: a * a + b * b / 2 + c * c + d * d / 2 - a * c + c * d
                - a - 3 * b + c - d, [0.5] * 4, -4.681818181, bounds=[PLUS] * 4,
                ge=lambda a, b, c, d: [5 - a - 2 * b - c - d, 4 - 3 * a - b - 2 * c + d,
                                       b + 4 * c - 1.5]),
    77: Program(lambda a, b, c, d, e: (a - 1) ** 2 + (a - b) ** 2 + (c - 1) ** 2 + (d - 1) ** 4
                + (e - 1) ** 6, [2] * 5, 0.24150513,
                eq=lambda a, b, c, d, e: [a * a * d + sin(d - e) - 2 * sqrt(2),
                                          b + c**4 * d * d - 8 - sqrt(2)]),
    78: Program(lambda *x: np.prod(x), [-2, 1.5, 2, -1, -1], -2.91970041, eq=sphere),
    80: Program(lambda *x: exp(np.prod(x)), [-2, 2, 2, -1, -1], 0.0539498478, eq=sphere,
                bounds=[(-2.3, 2.3)] * 2 + [(-3.2, 3.2)] * 3),
    83: Program(lambda a, b, c, d, e: 5.3578547 * c * c + 0.8356891 * a * e + 37.293239 * a
                - 40792.141, [78, 33, 27, 27, 27], -30665.53867, ge=colville,
                bounds=[(78, 102), (33, 45)] + [(27, 45)] * 3),
    104: Program(reactors, [6, 3, 0.4, 0.2, 6, 6, 1, 0.5], 3.9511634396, ge=reactor_limits,
                 bounds=[(0.1, 10)] * 8),
    106: Program(lambda *x: sum(x[:3]), [5000, 5000, 5000, 200, 350, 150, 225, 425], 7049.248,
                 ge=exchanger, bounds=[(100, 1e4)] + [(1e3, 1e4)] * 2 + [(10, 1e3)] * 5),
    108: Program(lambda a, b, c, d, e, f, g, h, i: (b * c - a * d - c * i + e * i - e * h + f * g)
                 / 2, [1] * 9, -sqrt(3) / 2, ge=hexagon, bounds=[FREE] * 8 + [PLUS],
                 others=(-0.6749814,)),
    110: Program(lambda *x: np.sum(log(array(x) - 2) ** 2 + log(10 - array(x)) ** 2)
                 - np.prod(x) ** 0.2, [9] * 10, -45.77846971, bounds=[(2.001, 9.999)] * 10),
    112: Program(lambda *x: x @ (ENERGIES + log(array(x) / sum(x))), [0.1] * 10, -47.76109086,
                 eq=lambda *x: ATOMS @ x - [2, 1, 1], bounds=[(1e-6, None)] * 10),
    113: Program(wong, [2, 3, 5, 5, 1, 2, 7, 3, 6, 10], 24.3062091, ge=wong_limits),
    118: Program(lambda *x: np.sum(np.reshape(x, (5, 3)) @ [2.3, 1.7, 2.2]
                                   + np.reshape(x, (5, 3)) ** 2 @ [1e-4, 1e-4, 1.5e-4]),
                 [20, 55, 15] + [20, 60, 20] * 4, 664.82045, ge=schedule,
                 bounds=[(8, 21), (43, 57), (3, 16)] + [(0, 90), (0, 120), (0, 60)] * 4),
}
# fmt: on
