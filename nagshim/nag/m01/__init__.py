"""Chapter M01: sorting and ranking."""
