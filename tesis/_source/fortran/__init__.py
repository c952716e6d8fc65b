"""Renders a kernel in FORTRAN IV notation. docs/source.md gives the conventions that it reads.

`pruning` takes our own statements out of a routine, and `statements` turns the rest into FORTRAN,
with the help of `expressions` and `transfers`. `labels` tidies the jumps, `declarations` writes the
head of the unit, and `cards` lays it all out in columns.
"""
