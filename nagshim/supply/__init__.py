"""Write, in Python, a NAG routine that nagshim lacks, for C and Fortran programs to call.

Give the file to `nagshim cc` or `fc` with the program's sources, or to `nagshim prefix --supply`.
"""

from ..nag.supplied.marking import Failure, routine

__all__ = ["Failure", "routine"]
