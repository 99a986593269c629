"""Mixtures of normal distributions, fitted by expectation and maximisation."""
