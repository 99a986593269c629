"""Users' files: finding them, and reading them as text however they were saved."""
