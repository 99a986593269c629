"""Rotations of loadings, and of one set of points onto another."""
