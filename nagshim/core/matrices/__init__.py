"""Determinants and inverses of symmetric matrices."""
