"""Compiling and linking programs against the installed libraries. Private."""
