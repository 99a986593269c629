"""The routines beside G03, timed from C."""
