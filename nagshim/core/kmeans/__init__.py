"""K-means clustering by Hartigan and Wong's transfers."""
