"""Multidimensional scaling: points whose distances follow given dissimilarities."""
