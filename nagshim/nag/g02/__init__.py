"""Chapter G02: correlation and regression."""
