"""Published numbers and references that belong to one family."""
