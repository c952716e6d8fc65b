"""The command's entry point, and its exit codes."""

import sys
from collections.abc import Sequence
from contextlib import suppress

from tesis._commands import interrupt, streams
from tesis._errors import InputError, as_input_error
from tesis._report.characters import harmless

_BAD_INPUT = 2
_PIPE_CLOSED = 141  # what a shell reports of a program that SIGPIPE ended


def main() -> int:
    """Take over the process's Ctrl-C and streams, and run its command line."""
    try:
        interrupt.watch()
        streams.guard()
        code = execute(sys.argv[1:])
        sys.stdout.flush()
    except KeyboardInterrupt:
        interrupt.end_line()
        code = interrupt.INTERRUPTED
    except streams.OutputLost as lost:
        code = _PIPE_CLOSED if lost.pipe_closed else _refuse(f"cannot write the output: {lost}")
    interrupt.finish()
    with suppress(streams.OutputLost):
        streams.progress("")
        sys.stdout.flush()
    return code


def execute(arguments: Sequence[str]) -> int:
    """Run one command line, and give its exit code."""
    # Imported here, so that Ctrl-C is already quiet while they load.
    from tesis._commands.app import command
    from tesis._commands.compiling import reported

    try:
        with reported(), as_input_error():
            command()(list(arguments) or ["--help"], "tesis", windows_expand_args=False)
    except SystemExit as ended:
        return int(ended.code or 0)
    except InputError as error:
        return _refuse(str(error))
    return 0


def _refuse(message: str) -> int:
    print(f"Error: {harmless(message)}", file=sys.stderr)
    return _BAD_INPUT
