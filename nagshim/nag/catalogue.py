"""Every error code. Programs hold these: add to them, never change them."""

from __future__ import annotations

from enum import IntEnum


class Code(IntEnum):
    """NagError.code. NAG publishes the first two numbers; the rest are ours."""

    NE_NOERROR = 0
    NE_BAD_PARAM = 70
    NE_INT_ARG_LT = 9001
    NE_2_INT_ARG_LT = 9002
    NE_3_INT_ARG_CONS = 9003
    NE_REAL_ARG_LT = 9004
    NE_INTARR = 9005
    NE_INTARR_INT = 9006
    NE_REALARR = 9007
    NE_ALLOC_FAIL = 9008
    NE_INTERNAL_ERROR = 9009
    NE_VAR_INCL_INDICATED = 9010
    NE_NEG_WEIGHT_ELEMENT = 9011
    NE_WT_ARGS = 9012
    NE_GROUP_OBSERV = 9013
    NE_GROUP_VAR = 9014
    NE_GROUP_VAR_RANK = 9015
    NE_VAR_RANK = 9016
    NE_GROUP_SUM = 9017
    NE_PRIOR_SUM = 9018
    NE_DIAG_0_COND = 9019
    NE_DIAG_0_J_COND = 9020
    NE_GROUPS = 9021
    NE_CANON_CORR_1 = 9022
    NE_RANK_ZERO = 9023
    NE_SVD_NOT_CONV = 9024
    NE_NOT_FINITE = 9025


MACHINE_PRECISION = 2.0**-53

IFAIL_UNEXPECTED = -99
IFAIL_ALLOCATION = -999


class Failure(Exception):
    """An error exit. Its text is NagError.message."""

    def __init__(self, code: Code, *lines: str, ifail: int | None = None) -> None:
        """`ifail` is needed only where the routine's declaration cannot tell it from the code."""
        super().__init__("\n  ".join([f"{code.name}:", *lines]))
        self.code, self.lines, self.ifail = code, lines, ifail
