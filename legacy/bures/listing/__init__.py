"""The program units that the work lists, transliterated."""
