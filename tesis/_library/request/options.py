"""Which of the options that state a problem were given."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from tesis._choose import truth
from tesis._options import FLAGS, Options

__all__ = ["Note", "Options", "stated"]

Note: TypeAlias = Callable[[str], None]  # is given each sentence on what was read or inferred


def stated(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options that were given. None, False and an empty list of repeats mean "left out"."""
    repeats = [name for name, flag in FLAGS.items() if flag.repeats]
    if options.get("maximize") is not None:
        options = {**options, "maximize": truth("maximize", options["maximize"])}
    return {
        name: value
        for name, value in options.items()
        if not (value is None or value is False)
        and not (name in repeats and isinstance(value, list | tuple | dict) and not value)
    }
