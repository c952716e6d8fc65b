"""The two kinds of kernel that Python calls: a main program, and a machine's arithmetic.

Each takes numba's lock, so that no thread compiles while another is still registering.
"""

import importlib
from typing import Any

from numba import njit
from numba.core.ccallback import CFunc
from numba.core.compiler_lock import global_compiler_lock

from legacy._numba.cache import Cache
from legacy._numba.calls import Function, register_marked, signature_of
from legacy._numba.pipeline import OPTIONS, Pipeline

importlib.import_module("legacy._numba.primitives")  # registers as it loads


@global_compiler_lock
def compile_program(main: Function, cache: Cache) -> Any:
    """The compiled entry point of a main program, from the cache if it is there."""
    register_marked()
    kernel = njit(pipeline_class=Pipeline, no_cfunc_wrapper=True, **OPTIONS)(main)
    kernel._cache = cache
    kernel.compile(signature_of(main))
    return kernel.overloads[signature_of(main).args].entry_point


@global_compiler_lock
def compile_arithmetic(operate: Function, cache: Cache) -> Any:
    """A machine's arithmetic as a C function, which every program calls through its address."""
    register_marked()
    stated = signature_of(operate)
    kernel = CFunc(operate, (stated.args, stated.return_type), {}, dict(OPTIONS), Pipeline)
    kernel._cache = cache
    kernel.compile()
    return kernel
