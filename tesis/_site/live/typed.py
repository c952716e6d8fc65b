"""A problem as a person types it, turned into the strict form that `tesis run` takes.

Only what has one meaning is changed. The rest is left for the library to refuse, with its remedy.
The page shows the result, so the reader sees what was understood.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from legacy._formula.names import NAME, SUPERSCRIPTS
from legacy._formula.parser import names_in, tokens
from tesis._library.request import Note
from tesis._library.request.values import parse
from tesis._message import Message, counted
from tesis._site.messages import FieldError
from tesis._words import quote

# "max" or "min" before a formula. With a comma in its brackets, it is the function instead.
_AIM = re.compile(r"(?i)(max|m[áa]x\.|min|m[íi]n\.|máx|mín)(?:imi[sz]e|imizar)?(?:\s*:\s*|\s+)")
_OF_SEVERAL = re.compile(r"\((?:[^()]|\([^()]*\))*,")
_LEFT_SIDE = re.compile(rf"(?:({NAME})|[^\W\d]\s*\([\w\s,]*\))\s*=(?![=<>])\s*")
_RELATION = re.compile(r"\s*(<=|>=|=<|=>|==|(?<!!)=|[<>≤≥])\s*")
# What ends one constraint and begins the next, as in `x >= 0, y >= 0` and `x >= 0 y z >= 0`.
_AND = re.compile(r"(?:;|,(?!\d))(?![^(]*\))|\sand\s|(?<=\d)\s+y\s+(?=\w)|(?<=^0)\s+(?=\w)")
_NAMES = re.compile(rf"{NAME}(\s*,\s*{NAME})+")
_STRICT = {"<": "<=", ">": ">="}
_DECIMAL = re.compile(r"[-+−]?[0-9]+[.,]?[0-9]*(?:[eE][-+]?[0-9]+)?")


def objective(text: str) -> tuple[str, bool]:
    """The formula of `max z = 2x + y`, and whether to maximise it."""
    aim = _AIM.match(text)
    if aim and not _OF_SEVERAL.match(text, aim.end()):
        return formula(right_side(text[aim.end() :])), aim[1].lower().endswith(("ax", "áx", "x."))
    return formula(right_side(text)), False


def right_side(text: str, columns: Sequence[str] = ()) -> str:
    """Without its `z =` or `f(x) =`. A left side that names one of the columns stays."""
    left = _LEFT_SIDE.match(text)
    return text[left.end() :] if left and left[1] not in columns else text


def formula(text: str) -> str:
    """With `^` for a superscript, and the `*` that `2x` and `(a + b)(a - b)` leave out.

    In `1/2x` and `e^2x` a missing `*` has two meanings, and so is not supplied. `x^2 y` has one.
    """
    digits = str.maketrans(SUPERSCRIPTS, "0123456789")
    text = re.sub(f"(?<=[{SUPERSCRIPTS}])(?=[(]|{NAME})", " ", text)
    text = re.sub(f"[{SUPERSCRIPTS}]+", lambda power: f"^{power[0].translate(digits)}", text)
    text = " ".join(text.split())
    names, gaps = names_in(text), []
    after = [""]  # in each open bracket, the / or ^ that the present factor follows
    for token, following in pairwise(tokens(text)):
        closing = token.word in (")", "]")
        if token.word in ("(", "["):
            after.append("")
        elif closing and after[1:]:
            after.pop()
        elif token.word in ("/", "^"):
            after[-1] = after[-1] or token.word
        if following.word == "(":  # x(1) is a subscript, and f(x) is no product.
            letter = re.fullmatch(r"[^\W\dfgh]\d*", token.word)
            value = letter and not re.match(r"\(\d+\)", text[following.start :])
        else:
            value = token.written in names or token.word in ("pi", "π")
        if not (value or closing or token.kind == "number"):
            continue
        end = token.start + len(token.written)
        plain = not after[-1] or (after[-1] == "^" and end < following.start)
        if plain and (following.kind == "name" or following.word == "("):
            gaps.append((end, following.start))
        if following.word != "^":
            after[-1] = ""
    for end, start in reversed(gaps):
        text = f"{text[:end]}*{text[start:]}"
    return text


def constraints(flag: str, line: str, note: Note) -> Iterator[tuple[str, str]]:
    """Each constraint of a line such as `0 <= x, y <= 1`, with the flag that suits its relation."""
    parts = _RELATION.split(line.rstrip(",; "))
    for i in range(2, len(parts) - 2, 2):
        if not _NAMES.fullmatch(parts[i]) and len(halves := _AND.split(parts[i], 1)) == 2:
            for half in (*parts[:i], halves[0]), (halves[1], *parts[i + 1 :]):
                yield from constraints(flag, " ".join(half).strip(), note)
            return
        if names_in(parts[i - 2]) and re.match(rf"[-+]?[\d.]+\s+{NAME}", parts[i]):
            message = Message(
                "{text} has two meanings. Put each constraint on its own line, and write * for a "
                "product.",
                text=quote(line),
            )
            raise FieldError(flag, message)
    if len(parts) == 1:
        yield flag, formula(line)
    for left, relation, right in zip(parts[::2], parts[1::2], parts[2::2], strict=False):
        if relation in _STRICT:
            relation = _STRICT[relation]
            note(Message("A constraint includes its boundary, so < is read as <=, and > as >=."))
        for a, b in ((a, b) for a in _listed(left) for b in _listed(right)):
            yield "eq" if relation in ("=", "==") else "ge", f"{a} {relation} {b}"


def _listed(side: str) -> list[str]:
    return re.split(r"\s*,\s*", side) if _NAMES.fullmatch(side) else [formula(side)]


def unknowns(formulas: Sequence[str], letter: str, columns: Sequence[str] = ()) -> list[str]:
    """The names of the unknowns, in the order of a start that does not name them.

    That is the alphabet's order for letters such as x and y, and otherwise the order of first use.
    """
    text = " + ".join(formulas)
    text = re.sub(rf"(?i)\b{letter}(?:_?(\d+)\b|[(\[](\d+)[)\]])", rf"{letter}\1\2", text)
    names = [name for name in names_in(text) if name not in columns]
    if all(re.fullmatch(rf"{letter}[0-9]{{1,3}}", name) for name in names):
        return [f"{letter}{i + 1}" for i in range(max((int(n[1:]) for n in names), default=0))]
    if all(re.fullmatch(r".\d{0,3}", name) for name in names):
        return sorted(names, key=lambda name: (name[0].lower(), len(name), name))
    return names


def refuse_products(field: str, text: str, names: list[str], observed: Sequence[str] = ()) -> None:
    """Ask about an unknown that may be a product: `xy`, `ab` beside a and b, or a model's `bx`."""
    for name in filter(names.__contains__, names_in(text)):
        factors = re.findall(r"\D\d*", name)
        with_a_column = len(factors) == 2 and factors[1] in observed
        variables = all(each in names or re.fullmatch(r"[xyz]\d*", each) for each in factors)
        if factors[1:] and (variables or with_a_column or "π" in factors):
            message = Message(
                "Is {name} a product? If so, write {product}. If it is one unknown, give it "
                "another name.",
                name=name,
                product="*".join(factors),
            )
            raise FieldError(field, message)


def start(text: str, names: list[str], note: Note) -> str:
    """The start of a problem of one's own. It gives the library the names."""
    if "=" in text or not names:
        return numbers(text, 0)
    if not text:
        note(Message("No start was given, so every unknown starts at 1."))
    values = parse("--start", numbers(text, len(names)), tuple) if text else (1,) * len(names)
    if len(values) != len(names):
        message = counted(
            "The start has {count} value. It needs one for each unknown: {names}.",
            "The start has {count} values. It needs one for each unknown: {names}.",
            len(values),
            names=", ".join(names),
        )
        raise FieldError("start", message)
    numbered = any(names == [f"{x}{i + 1}" for i in range(len(names))] for x in "xb")
    heads = [""] * len(names) if numbered else [f"{name}=" for name in names]
    return ",".join(head + typed(value) for head, value in zip(heads, values, strict=True))


def numbers(text: str, count: int) -> str:
    """With points for decimal commas, where only that reading gives `count` numbers."""
    if ";" in text:
        return text
    parts = re.split(r",?\s+", text.strip("()[] "))
    if len(parts) == count and all(map(_DECIMAL.fullmatch, parts)):
        return ",".join(part.replace(",", ".") for part in parts)
    return re.sub(r"(=\s*[-+−]?[0-9]+),(?=[0-9])", r"\1.", text)


def typed(value: object) -> str:
    """A Python value as one would type it after a flag."""
    if isinstance(value, tuple):
        return ",".join(map(typed, value))
    return str(value).lower() if isinstance(value, bool) else str(value).removesuffix(".0")
