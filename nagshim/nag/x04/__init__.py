"""Chapter X04: the printers."""
