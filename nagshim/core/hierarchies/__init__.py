"""Agglomerative clustering: building a tree, cutting it and drawing it."""
