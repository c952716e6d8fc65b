"""Whatever the library says on a page is in the page's language, and suits a browser."""

import ast
import copy
import json
import pickle
import re
from functools import cache
from string import Formatter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import legacy
from tesis._catalog import PROGRAMS, WORKS
from tesis._errors import InputError, as_input_error
from tesis._library.request.settings import offered
from tesis._message import Message, counted, joined
from tesis._runs import Task
from tesis._site import messages
from tesis._site.live.experiment import options_of, outcome_of
from tests import catalogue
from tests.tesis.test_site_editions import english_in

UPDATE = "run `python -m tests.catalogue`, and translate what it adds to texts/es/messages.po"
# A few words of each refusal or note that may stay a plain string, since no page can cause it.
OUT_OF_REACH = {
    "only Python can give such a value": """
        must be a number|must be true or false|sequence|one dimension|{name} is empty|
        matching shapes|relation is|a derivative needs|the formula needs|row for each predictor|
        only a model has|a formula is text|or a function|must be in {variables}|one number, not|
        give both x and y|they must be as many|the model must take x|needs its objective|
        function of the point|{wanted}, not|must be text|takes True or False|takes text|
        not its values|as one array|takes a list""",
    "the library has refused it already": """
        needs a start, with|does not use|an objective or a published|constraints go with""",
    "a page has no files, decks or series": """
        deck|of the series is|no sheets|UTF-8|keep only what you need|check the path|--encoding|
        name a file|wrong season|one number or two|seasonal factors multiply|taken as 12""",
    "only the command has this": """
        has no run of a program|is a program:|--json|--forecast|--modern, not both|takes no {flag}|
        A dash stands where a condition""",
}


@cache
def wordings():
    """For each template: itself, a page's English for it, and the Spanish."""
    english, spanish = catalogue.read("en"), catalogue.read("es")
    found = []
    for message in filter(lambda each: each.id, spanish):
        if message.pluralizable:
            found += zip(message.id, message.id, message.string, strict=True)
        else:
            reworded = english.get(message.id)
            found.append((message.id, reworded.string if reworded else message.id, message.string))
    return found


def placeholders(template):
    return {tuple(part[1:]) for part in Formatter().parse(template) if part[1] is not None}


def test_every_message_that_a_page_can_reach_has_its_spanish():
    wanted = {message.id for message in catalogue.extracted() if message.id}
    done = {
        m.id for m in catalogue.read("es") if m.id and not m.fuzzy and m.string and all(m.string)
    }
    assert len(wanted) > 400
    assert wanted - done == set(), UPDATE
    assert done - wanted == set(), UPDATE
    assert {m.id for m in catalogue.read("en") if m.id} - wanted == set(), "reword it here too"


def test_a_translation_keeps_the_values_numbers_and_fields():
    def kept(text):
        return placeholders(text), set(re.findall(r"\d+|`[^`]+`", re.sub(r"\{.*?\}", "", text)))

    assert [each for each in wordings() if not placeholders(each[1]) <= placeholders(each[0])] == []
    assert [each for each in wordings() if kept(each[1]) != kept(each[2])] == []


def test_no_wording_advises_what_a_browser_cannot_do_or_is_left_in_english():
    of_the_command = re.compile(r"--\w|`tesis |Python|\bfiles?\b|workbook")
    fields = {name.removeprefix("set.") for work in WORKS for name in messages.labels(work, "en")}
    assert [page for _, page, _ in wordings() if of_the_command.search(page)] == []
    assert {name for _, page, _ in wordings() for name in re.findall("`(.*?)`", page)} <= fields
    assert english_in(re.sub(r"\{.*?\}|`.*?`", "", es) for _, _, es in wordings()) == []


def calls():
    for file in catalogue.reached():
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call):
                yield ast.unparse(node.func), node


def is_plain(node):
    """Whether an expression is a text written out, or is glued together from one."""
    if isinstance(node, ast.BinOp | ast.IfExp):
        return any(map(is_plain, ast.iter_child_nodes(node)))
    literal = isinstance(node, ast.Constant) and isinstance(node.value, str)
    return literal or isinstance(node, ast.JoinedStr)


def test_no_refusal_note_or_ending_within_reach_is_a_plain_string():
    plain = []
    for name, call in calls():
        if re.search(r"(Input|Dimension|Field|Name)Error$|^note$|(notes|hints)\.append$", name):
            plain += [ast.unparse(said) for said in call.args[-1:] if is_plain(said)]
        plain += [
            ast.unparse(k.value) for k in call.keywords if k.arg == "message" and is_plain(k.value)
        ]
    excused = [words.strip() for each in OUT_OF_REACH.values() for words in each.split("|")]
    plain = [text for text in plain if "the deck's {" not in text]  # the ending of a deck's job
    assert [text for text in plain if not any(words in text for words in excused)] == []
    assert [words for words in excused if not any(words in text for text in plain)] == []


def test_babel_finds_every_template_and_no_value_is_a_piece_of_english():
    known = {template for template, _, _ in wordings()}
    made = [call for name, call in calls() if name in ("Message", "counted")]
    templates = [first.value for call in made if isinstance(first := call.args[0], ast.Constant)]
    assert set(filter(catalogue.has_words, templates)) - known == set()
    values = [k.value for call in made for k in call.keywords if k.arg != "field"]
    assert (
        english_in(ast.unparse(value) for value in values if isinstance(value, ast.Constant)) == []
    )
    assert [ast.unparse(call) for call in made if isinstance(call.args[0], ast.JoinedStr)] == []


def said(program, *experiment, language="es"):
    """The field at fault and the refusal; or else no field, and the notes and the ending."""
    notes = []
    try:
        options = options_of(program, experiment, notes.append)
        outcome = outcome_of(program, options, notes.append)
    except InputError as error:
        return messages.refusal(error, Task(program), language)
    texts = [messages.note(note, outcome.task, language) for note in notes]
    return None, " ".join([*texts, messages.ending(outcome, language)])


LINE = ("model", "b1 + b2*x")


@pytest.mark.parametrize(
    ("program", "experiment", "field", "text"),
    [
        (
            "baron/dsc",
            [("objective", "x + raiz(y")],
            "objective",
            "«Función por minimizar»: hay un '(' sin cerrar en la posición 9 de 'x + raiz(y': "
            "agregue su ')'.",
        ),
        (
            "baron/newton",
            [("objective", "a+b+c+d+g")],
            "objective",
            "«Función por minimizar»: el problema tiene 5 variables, pero la declaración DIMENSION "
            "FM1(4,4) del programa admite 4.",
        ),
        (
            "baron/dsc",
            [("set", "budget=-1")],
            "set.budget",
            "«Máximo de evaluaciones» debe ser un número entero de 0 a 2\u202f000\u202f000, "
            "y no -1.",
        ),
        (
            "farias/hooke-jeeves",
            [("set", "steps=1,-1")],
            "set.steps",
            "Cada valor de «Cada primer paso» debe ser un número finito mayor que 0, y no -1.",
        ),
        (
            "arias/gauss",
            [LINE, ("data", "1 2\n2 3 4\n3 4\n4 5")],
            "data",
            "«Observaciones»: el renglón 2 tiene 3 celdas, y la tabla tiene 2 ('2 3 4'). Sobra la "
            "columna 3; quítela. Una celda que contiene ' ' debe ir entre comillas. Un renglón que "
            "no es de datos puede empezar con #.",
        ),
        (
            "arias/gauss",
            [LINE, ("data", "1 2\n2 3\n3 5"), ("column.y", "7")],
            "column.y",
            "No existe esa columna. Escriba el número de una columna en «Columna de y». Las "
            "columnas son: 1 'columna 1', 2 'columna 2'.",
        ),
        (
            "baron/dsc",
            [("objective", "a*b"), ("start", "a=1,a=2")],
            "start",
            "«Punto inicial»: el nombre a aparece dos veces.",
        ),
        (
            "arias/gauss",
            [LINE, ("data", "1 2\n" * 5001)],
            "data",
            "«Observaciones»: hay miles de renglones, muchos más de los que admite la declaración "
            "DIMENSION de este programa. Deje menos renglones.",
        ),
        (
            "baron/dsc",
            [("set", "budget=5")],
            None,
            "La corrida termina sin converger: agotó las evaluaciones que permite «Máximo de "
            "evaluaciones» (5).",
        ),
    ],
)
def test_a_message_is_whole_in_spanish_and_names_its_field(program, experiment, field, text):
    assert said(program, *experiment) == (field, text)


def test_the_users_text_is_not_translated_or_taken_for_a_field():
    _, text = said("baron/dsc", ("objective", "variables--start {x}"))
    assert "'variables--start {x}'" in text
    assert messages.translate(joined(["title", Message("title")]), "es") == "title título"
    assert messages.translate(joined([]), "es") == ""


def test_a_count_chooses_the_spanish_form():
    rows = (counted("row {numbers}", "rows {numbers}", n, numbers="N") for n in (0, 1, 2))
    assert [messages.translate(each, "es") for each in rows] == [
        "renglones N",
        "renglón N",
        "renglones N",
    ]


def test_a_message_survives_a_pickle_and_is_plain_text_in_json():
    run = legacy.baron.dsc(budget=5)
    with pytest.raises(InputError) as refused, as_input_error():
        legacy.baron.dsc(step=-1)
    for message in (run.message, refused.value.args[0]):
        spanish = messages.translate(message, "es")
        for kept in (pickle.loads(pickle.dumps(message)), copy.deepcopy(message)):
            assert messages.translate(kept, "es") == spanish != kept == message
    assert json.dumps(run.message) == '"the budget of evaluations ran out (5)"'
    assert pickle.loads(pickle.dumps(run)).message.values == run.message.values


def strung(pieces, between=""):
    return st.lists(st.sampled_from(pieces.split("~")), min_size=1, max_size=7).map(between.join)


FORMULAS = strung("x~y~x0~x3~b1~b2*x~2~1,5~1e999~+~*~/~^~(~)~,~=~>=~<~sqrt(~max(~lg(~log2(~|~;~?")
NUMBERS = strung("0~1~-1~0.5~1,5~900~1e999~inf~z~z=1~;~, ~,")
DATA = strung(
    'x y~1 2~2 3~3 7~4 8~1,5 2~1.234 5~? 1~5% 3~(3) 4~Total 9~# c~1 2 3~"7~1/2/2020 4', "\n"
)


@st.composite
def experiments(draw):
    task = Task(draw(st.sampled_from(list(PROGRAMS))))
    names = [name for name in offered(task, False, old=True, new=False) if name != "budget"]
    fields = {
        "start": NUMBERS,
        "set": st.builds("{}={}".format, st.sampled_from([*names, "z"]), NUMBERS),
        "fix": st.sampled_from(["all", "z", "bures-comma", "arias-drift"]),
        "machine": st.sampled_from(["binary:3", "binary:1", "z", "modern"]),
        "problem": st.sampled_from(["II", "z"]),
        "objective": FORMULAS,
        "ge": FORMULAS,
        "model": FORMULAS | st.just(LINE[1]),
        "data": DATA,
        "decimal": st.sampled_from(["comma", "z"]),
        "column.x": st.sampled_from("12"),
    }
    usual = ["model", "data"] if task.kind == "fit" else ["objective"]
    chosen = draw(st.just(usual) | st.lists(st.sampled_from(list(fields)), max_size=2))
    return task.program, [("set", "budget=0"), *((name, draw(fields[name])) for name in chosen)]


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(experiments())
def test_whatever_is_typed_the_answer_is_spanish_and_has_no_flag(asked):
    program, experiment = asked
    _, text = said(program, *experiment)
    ours = re.sub(r"'.*?'|Elija entre: .*", "", text)
    assert english_in([ours]) == []
    assert not re.search("`|--", ours)
    assert not re.search("`|--[a-z]", said(program, *experiment, language="en")[1])
