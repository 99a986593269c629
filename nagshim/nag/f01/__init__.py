"""Chapter F01: the inverse of a matrix."""
