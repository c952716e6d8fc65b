"""The `tesis` command. Nothing in this package is public but the command itself."""
