"""Runs programs on the interpreter's own dict. It holds no model of what a dict should do."""
