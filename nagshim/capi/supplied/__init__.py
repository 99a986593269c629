"""Runs the routines that users supply, inside the program that calls them."""
