"""The error that the command reports without a traceback."""


class BadInput(Exception):  # noqa: N818
    """The user's input cannot be used; the message gives the cause and the remedy."""
