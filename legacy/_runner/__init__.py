"""Runs a kernel: checks its arguments, keeps its trace, and checks its answer afterwards."""
