"""The error that bad input raises. The command reports it without a traceback."""


class InputError(ValueError):
    """The user's input cannot be used; the message gives the cause and the remedy."""
