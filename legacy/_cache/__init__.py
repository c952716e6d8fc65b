"""Decides whether a run is interpreted or compiled, and knows what the cache holds.

None of this imports numba until a compiled kernel is wanted.
"""
