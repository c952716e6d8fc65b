"""The arithmetics that a program can run in, one to a file. Nothing here is public."""

__all__: list[str] = []
