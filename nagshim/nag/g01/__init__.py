"""Chapter G01: simple statistics."""
