"""The program units that the work does not list. We wrote them from what it describes."""
