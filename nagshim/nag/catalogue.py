"""Every enum value and error number. Programs hold these: add to them, never change them."""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple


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


class Member(NamedTuple):
    """A member of a C enum, and the letter that means the same in Fortran and Python."""

    name: str
    value: int
    letter: str


ENUMS = {
    "Nag_Boolean": (Member("Nag_FALSE", 0, "F"), Member("Nag_TRUE", 1, "T")),
    "Nag_Weightstype": (
        Member("Nag_NoWeights", 1401, "U"),
        Member("Nag_Weightsfreq", 1403, "W"),
        Member("Nag_Weightsvar", 1404, "V"),
    ),
    "Nag_GroupCovars": (
        Member("Nag_EqualCovar", 1422, "E"),
        Member("Nag_NotEqualCovar", 1423, "U"),
    ),
    "Nag_MahalDist": (Member("Nag_SamplePoints", 1424, "S"), Member("Nag_GroupMeans", 1425, "M")),
    "Nag_DiscrimMethod": (
        Member("Nag_DiscrimEstimate", 1426, "E"),
        Member("Nag_DiscrimPredict", 1427, "P"),
    ),
    "Nag_PriorProbability": (
        Member("Nag_EqualPrior", 1428, "E"),
        Member("Nag_GroupSizePrior", 1429, "P"),
        Member("Nag_UserPrior", 1430, "I"),
    ),
}

MACHINE_PRECISION = 2.0**-53

IFAIL_UNEXPECTED = -99
IFAIL_ALLOCATION = -999

# The Fortran and Python error number for each code; any other is 1, a bad argument.
_IFAILS = {
    "discrim": {
        Code.NE_NEG_WEIGHT_ELEMENT: 2,
        Code.NE_VAR_INCL_INDICATED: 3,
        Code.NE_INTARR_INT: 3,
        Code.NE_GROUP_OBSERV: 3,
        Code.NE_GROUP_VAR: 3,
        Code.NE_VAR_RANK: 4,
        Code.NE_GROUP_VAR_RANK: 4,
    },
    "discrim_mahal": {
        Code.NE_VAR_INCL_INDICATED: 2,
        Code.NE_DIAG_0_COND: 2,
        Code.NE_DIAG_0_J_COND: 2,
    },
    "discrim_group": {
        Code.NE_VAR_INCL_INDICATED: 2,
        Code.NE_INTARR: 2,
        Code.NE_INTARR_INT: 2,
        Code.NE_GROUP_SUM: 2,
        Code.NE_REALARR: 3,
        Code.NE_PRIOR_SUM: 3,
        Code.NE_DIAG_0_COND: 4,
        Code.NE_DIAG_0_J_COND: 4,
    },
    "canon_var": {
        Code.NE_NEG_WEIGHT_ELEMENT: 2,
        Code.NE_INTARR_INT: 3,
        Code.NE_VAR_INCL_INDICATED: 4,
        Code.NE_SVD_NOT_CONV: 5,
        Code.NE_CANON_CORR_1: 6,
        Code.NE_GROUPS: 7,
        Code.NE_RANK_ZERO: 8,
    },
}

# After these, the outputs hold whatever is defined.
WARNINGS = (Code.NE_CANON_CORR_1, Code.NE_RANK_ZERO)


class Failure(Exception):
    """An error exit. Its text is NagError.message."""

    def __init__(self, code: Code, *lines: str) -> None:
        super().__init__("\n  ".join([f"{code.name}:", *lines]))
        self.code = code
        self.fixed_ifail: int | None = None

    def ifail(self, routine: str) -> int:
        return self.fixed_ifail or _IFAILS.get(routine, {}).get(self.code, 1)
