"""Finds the NAG functions, headers and modules that sources and binaries use."""
