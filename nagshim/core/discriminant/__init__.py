"""Discriminant analysis. Everything here is a function of a Summary."""
