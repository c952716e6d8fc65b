"""The user's problem as a method sees it: the function, its scales and its constraints."""
