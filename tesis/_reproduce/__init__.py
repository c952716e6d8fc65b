"""The runs behind each exhibit, and the judging of its cells."""
