"""A command that drops no word of its line in silence, and knows the usual slips."""

from collections import Counter
from typing import Any

from typer.core import TyperCommand

from tesis._errors import InputError
from tesis._report.console import note
from tesis._words import quote

# By command: options that people expect, and for which the nearest spelling would mislead.
_OF_A_PROBLEM = {
    "--le": "--ge takes either direction, as in --ge 'x1 <= 2'",
    "--bounds": "a fit takes --set lower=0,0 --set upper=9,9, and donolo/flexi takes --ge",
    "--budget": "give --set budget=N",
}
_ABSENT = {
    "run": _OF_A_PROBLEM | {"--against": "`tesis diff` compares two runs"},
    "diff": _OF_A_PROBLEM
    | {
        "--modern": "the rewrite is the other side already, unless --against names a machine",
        "--fix": "it mends each bug in turn by itself. `tesis run --fix` shows one such run",
    },
}
_ONE_WORD = (
    " Put quotes round a formula or a file's name, and no spaces in --start 1,2 or baron/powell."
)


class Strict(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        for flag, remedy in _ABSENT.get(str(self.name), {}).items():
            if flag in (word.partition("=")[0] for word in args):
                raise InputError(f"`tesis {self.name}` has no {flag}: {remedy}.")
        values, spare, order = self.make_parser(ctx).parse_args(list(args))
        if "help" not in values:
            for option, count in Counter(order).items():
                if count > 1 and not (option.multiple or getattr(option, "is_flag", False)):
                    note(f"{option.opts[0]} is given {count} times, and only the last counts.")
            if spare:
                hint = _ONE_WORD * (self.name in _ABSENT)
                raise InputError(
                    f"{quote(' '.join(spare))} is more than `tesis {self.name}` takes.{hint}"
                )
        return super().parse_args(ctx, args)
