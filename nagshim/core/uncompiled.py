"""What the loops use of the `cython` module, for when they run as plain Python."""

from contextlib import nullcontext

nogil = nullcontext()
compiled = False
