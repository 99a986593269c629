"""What the methods of a model return, and how each shows itself."""
