"""Turns declarations into source text, for our own build and for the builds of users."""
