"""The shared libraries: their C source, their build, and the Python that they call. Private."""
