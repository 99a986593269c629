"""Supply a NAG routine that nagshim lacks, in Python or compiled, for C and Fortran programs.

Give the file to `nagshim cc` or `fc` with the program's sources, or to `nagshim prefix --supply`.
"""

from ..nag.supplied.marking import Failure, compiled, dummy, routine

__all__ = ["Failure", "compiled", "dummy", "routine"]
