"""Numerical tools that know nothing of a run: differences, linear algebra and bounds."""
