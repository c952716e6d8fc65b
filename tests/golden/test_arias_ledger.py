"""Arias's cells against the study's copy of the scan, and the figures that the ledger states."""

import json

import numpy as np
import pytest

import golden
from tests.outside import shared

X, Y = np.arange(-5.0, 6, 2), np.array([127.0, 151, 379, 421, 460, 426])
START = np.array([500, -150, -0.2])


def residuals(b):
    return Y - b[0] - b[1] * np.exp(b[2] * X)


def squares(b):
    return residuals(b) @ residuals(b)


def slopes(factor):
    """Z at the start. The examples have 1 where the factor should be θ2."""
    return np.column_stack([np.ones(6), np.exp(START[2] * X), factor * X * np.exp(START[2] * X)])


def evidence(name):
    return next(entry.evidence for entry in golden.ledger("arias") if entry.id == name)


@pytest.mark.parametrize("program", ["gauss", "marquardt", "powell"])
def test_every_cell_is_as_scanned(program):
    published = json.loads(shared("studies/arias/published.json").read_text(encoding="utf-8"))
    cells = golden.exhibit(f"arias/{program}-printout").cells
    assert [(cell.scanned, cell.reading, cell.status == "input") for cell in cells] == [
        (number["text"], number.get("reading"), "echo" in number) for number in published[program]
    ]


def test_the_printout_itself_corrects_the_misread_digit():
    for b1 in (523.0321, 523.2321):
        assert f"{squares([b1, -156.6320, -0.1999549]):.2f}" in evidence("arias-misread-digit")


def test_the_gauss_newton_example_lacks_a_factor():
    his, right = (START + np.linalg.lstsq(slopes(f), residuals(START))[0] for f in (1, START[1]))
    assert his == pytest.approx([523.4008, -157.06103, -0.2698156], rel=0.02)  # he rounded Z
    printed = squares([523.4008, -157.06103, -0.2698156])
    for figure in (f"{printed:.0f}", f"{right[2]:.5f}", f"{squares(right):.1f}"):
        assert figure in evidence("arias-gauss-example")


def test_the_marquardt_example_scales_by_the_rows():
    def sum_after(Z, scale):
        s = scale(Z.T @ Z)
        scaled = Z.T @ Z / np.outer(s, s)
        np.fill_diagonal(scaled, 1.001)
        return squares(START + np.linalg.solve(scaled, Z.T @ residuals(START) / s) / s)

    assert sum_after(slopes(1), lambda A: np.linalg.norm(A, axis=1)) == pytest.approx(
        14844.824, abs=0.005
    )
    right = sum_after(slopes(START[1]), lambda A: np.sqrt(np.diag(A)))
    assert f"{right:.1f}" in evidence("arias-marquardt-example")
