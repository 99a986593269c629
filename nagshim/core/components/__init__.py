"""Analyses of one group of rows: principal components, canonical correlation, z-scores."""
