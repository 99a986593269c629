"""NAG's conventions, shared by the C, Fortran and Python routes. Private."""
