"""Chapter A00: which library this is."""
