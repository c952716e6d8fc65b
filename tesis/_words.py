"""The user's text, as it is compared and as messages repeat it."""

import unicodedata


def fold(text: str) -> str:
    """Drop letter case, accents and spare space."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(text.casefold().split())


def shortened(text: str, length: int = 60) -> str:
    return text if len(text) <= length else text[: length - 3] + "..."


def quote(text: str) -> str:
    """Shortened, and with its control characters escaped."""
    return repr(shortened(text))


def greek(character: str) -> str | None:
    """The name of a small Greek letter."""
    name = unicodedata.name(character, "")
    if not name.startswith("GREEK SMALL LETTER "):
        return None
    return name.split()[3].lower().replace("lamda", "lambda")
