"""Renders a kernel as a whole FORTRAN program. docs/source.md gives the conventions that it reads.

`setup` finds what one run is given, and `records` reads signatures and `@common` records. `pruning`
fits a routine to that run, and `statements` turns it into FORTRAN, with the help of `expressions`
and `transfers`. `labels` tidies the jumps, `declarations` writes the head of the unit, and `cards`
lays it all out in columns. `support` writes the routines that we add, and `data` the data cards.
"""
