"""Chapter F03: the determinant of a matrix."""
