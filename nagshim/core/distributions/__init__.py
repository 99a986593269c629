"""Tails, densities and deviates of the common distributions, one value at a time."""
