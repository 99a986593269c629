"""Comparing programs' output with stored results. Private."""
