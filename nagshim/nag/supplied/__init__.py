"""Reads the routines that users supply into ordinary declarations."""
