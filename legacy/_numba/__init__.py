"""Compiles and caches the code marked in `legacy._jit`. Nothing else imports numba."""

from legacy._numba.cache import Cache
from legacy._numba.compile import compile_arithmetic, compile_program

__all__ = ["Cache", "compile_arithmetic", "compile_program"]
