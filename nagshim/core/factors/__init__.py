"""Maximum likelihood factor analysis."""
