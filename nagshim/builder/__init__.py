"""What only the build runs."""
