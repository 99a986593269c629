"""Distances between the rows of data matrices."""
