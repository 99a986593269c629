"""The shared libraries: their C source, and the Python that they call. Private."""
