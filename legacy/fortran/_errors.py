"""What a caller is told when a problem cannot be run."""


class InputError(ValueError):
    """An argument is unusable. The message gives the cause and the remedy."""


class DimensionError(InputError):
    """The problem is larger than the listing's DIMENSION statements allow."""
