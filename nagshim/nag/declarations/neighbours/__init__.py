"""The routines outside G03 that statistical programs also call, for C and Fortran only."""
