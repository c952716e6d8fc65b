"""A user's formula: its parser, its expression and its derivatives."""
