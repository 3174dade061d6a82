"""Reads a pasted Python snippet into a program. It parses the snippet, and never runs it."""
