"""Compiles a subroutine only as far as linking needs.

numba optimises and assembles every function together with all that it calls, so a routine four
calls deep is compiled five times. Here the whole program is optimised and assembled once.
"""

from collections.abc import Callable
from typing import Any

from numba.core import compiler, registry
from numba.core.codegen import JITCodeLibrary

from legacy._numba.pipeline import OPTIONS, Pipeline


class _Part(JITCodeLibrary):  # type: ignore[misc]
    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


def compile_part(function: Callable[..., Any], stated: Any) -> Any:
    flags = compiler.Flags()
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
    flags.nrt, flags.error_model = OPTIONS["_nrt"], OPTIONS["error_model"]
    # A machine is a fifth quicker as one function. `binary64` is large, and programs call it too.
    machine = function.__module__.startswith("legacy.machines")
    flags.forceinline = machine and function.__name__ != "binary64"
    typing, target = registry.cpu_target.typing_context, registry.cpu_target.target_context
    # The runtime is small and shallow, and a fifth quicker if it is optimised before it is inlined.
    runtime = machine or function.__module__.startswith("legacy.fortran")
    library = (JITCodeLibrary if runtime else _Part)(target.codegen(), function.__qualname__)
    return compiler.compile_extra(
        typing, target, function, stated.args, stated.return_type, flags, {}, library, Pipeline
    )
