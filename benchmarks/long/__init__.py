"""The sections that run only on request."""
