"""The methods, one to a file, and the few pieces that several of them share."""
