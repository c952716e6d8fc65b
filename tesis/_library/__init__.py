"""`tesis.run`, `tesis.diff` and `tesis.reproduce`: their arguments and their results."""
