"""A printout is compared as text too."""

import re
from dataclasses import replace

import pytest

import golden
from tesis._reproduce import exhibits
from tesis._reproduce.captions import printed_lines
from tesis._reproduce.compare import compare, judge
from tesis._reproduce.exhibits import Setup

PRINTOUTS = [exhibit for exhibit in golden.exhibits() if exhibit.captions]
# What we print and the work does not show: see donolo-headings, farias-rounded-message and
# arias-layout.
ONLY_OURS = {
    "donolo/problem-7.1": "SE MINIMIZA PARA EL VERTICE DEL POLIEDRO COMIENZA SUBROUTINA FEASBL",
    "donolo/problem-9.1": "ITERACION NUMERO CRITERIO DE TOLERANCIA",
    "farias/printout": "PARA LOS PUNTOS QP ES " * 8,
    "arias/marquardt-printout": "ALGORITMO DE REGRESION BSOLVE",
    "arias/powell-printout": "ALGORITMO DE REGRESION DE POWELL",
}


def captions(*lines):
    return [
        golden.Caption(line=n, text=t, words=tuple(t.split("#")), status="printed", entry=None)
        for n, t in enumerate(lines)
    ]


@pytest.mark.parametrize(
    ("published", "ours", "printed"),
    [
        (["F = # G = #"], "f=  .5E+01   g=-2", {0}),
        (["UNA X", "MEJOR"], "UNA X MEJOR", {0, 1}),
        (["UNA X PEOR"], "UNA X MEJOR", set()),
        (["PASO 2"], "PASO 3", set()),
        (["FIN", "UNO", "DOS"], "UNO DOS FIN", {1, 2}),
        (["UNO", "UNO", "UNO", "FIN"], "UNO UNO FIN", {0, 1, 3}),
        (["UNO"], "", set()),
    ],
)
def test_the_most_lines_that_can_be_found_in_order(published, ours, printed):
    assert printed_lines(captions(*published), ours) == printed


def test_the_one_published_line_that_we_do_not_print():
    found = [(e.id, caption.text) for e in PRINTOUTS for caption in compare(e).unprinted]
    assert found == [("donolo/problem-9.2", "ESTOS SON RESULTADOS FINALES")]


def test_a_corrupted_caption_is_lost_and_so_is_its_run():
    exhibit, setup = golden.exhibit("bures/friedman-savage-printout"), Setup("ibm1620")
    output = exhibits.compute(exhibit.id, setup)
    assert judge(exhibit, setup, output).runs_reproduced == 1
    corrupted = output._replace(printout=output.printout.replace("MEJOR", "PEOR"))
    comparison = judge(exhibit, setup, corrupted)
    assert [caption.text for caption in comparison.lost_captions] == ["MEJOR PUNTO OBTENIDO"]
    assert comparison.runs_reproduced == 0
    assert replace(comparison, machine="vax").lost_captions == ()


@pytest.mark.parametrize("exhibit", PRINTOUTS, ids=lambda exhibit: exhibit.id)
def test_we_print_no_words_but_the_published_ones(exhibit):
    def words(text):
        return re.findall("[A-Z]{2,}", text.upper())

    printed = [caption for caption in exhibit.captions if caption.status == "printed"]
    theirs = words(" ".join(word for caption in printed for word in caption.words))
    ours = words(compare(exhibit).printout)
    assert sorted(ours) == sorted(theirs + words(ONLY_OURS.get(exhibit.id, "")))
