"""A run or a diff as text, HTML, JSON and a pandas table."""
