"""Moments, correlations, a straight line, and the axes of a plot."""
