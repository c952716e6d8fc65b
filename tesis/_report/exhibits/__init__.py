"""Comparisons, as text for a terminal and as tables for a paper."""
