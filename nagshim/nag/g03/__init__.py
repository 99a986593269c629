"""Chapter G03: each routine's checks, in a module of its own."""
