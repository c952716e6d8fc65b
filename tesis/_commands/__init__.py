"""The command line: its flags, the terminal and Ctrl-C."""
