"""Every error code. The numbers are compiled into programs: add to them, never change them."""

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
    NE_INT_ARG_LE = 9026
    NE_2_INT_ARG_LE = 9027
    NE_2_INT_ARG_GT = 9028
    NE_2_INT_ARG_GE = 9029
    NE_INT = 9030
    NE_INT_2 = 9031
    NE_REAL_ARG_LE = 9032
    NE_OBSERV_LT_VAR = 9033
    NE_VAR_INCL_STANDARD = 9034
    NE_ZERO_EIGVALS = 9035
    NE_MAT_RANK_ZERO = 9036
    NE_INTARR_REALARR = 9037
    NE_ACC_ITER = 9038
    NE_NORM_ZERO_PTS = 9039
    NE_LSQ_SCAL_ZERO_PTS = 9040
    NE_SVD_FAIL = 9041
    NE_INVALID_REAL_RANGE_EF = 9042
    NE_INVALID_REAL_RANGE_FF = 9043
    NE_INVALID_INT_RANGE_1 = 9044
    NE_MAT_RANK = 9045
    NW_TOO_MANY_ITER = 9046
    NW_COND_MIN = 9047
    NE_2_INT_ARG_ENUM_CONS = 9048
    NE_REAL_ARRAY_INPUT = 9049
    NE_OPT_NOT_INIT = 9050
    NE_2_REAL_ARG_LT = 9051
    NE_NOT_APPEND_FILE = 9052
    NE_NOT_WRITE_FILE = 9053
    NE_NOT_CLOSE_FILE = 9054
    NE_NOT_READ_FILE = 9055
    NE_NOT_FUN_NAME = 9056
    NE_INVALID_BEGIN = 9057
    NE_INVALID_OPTION = 9058
    NE_NO_VALUE = 9059
    NE_INVALID_VALUE = 9060
    NE_INVALID_FORMAT = 9061
    NE_COL_WIDTH = 9062
    NE_ARRAY_SIZE = 9063
    NE_CLUSTER = 9064
    NE_CLUSTER_EMPTY = 9065
    NE_DENDROGRAM = 9066
    NE_DENDROGRAM_ARRAY = 9067
    NE_EIGVAL = 9068
    NE_GRAD_TOO_SMALL = 9069
    NE_IDEN_ELEM_COND = 9070
    NE_INCOMP_ARRAYS = 9071
    NE_MAT_NOT_POS_DEF = 9072
    NE_NEG_OR_ZERO_ARRAY = 9073
    NE_NONZERO_EIGVALS = 9074
    NE_NOT_INCREASING = 9075
    NE_OBSERVATIONS = 9076
    NE_PROBABILITY = 9077
    NE_REAL = 9078
    NE_REAL_INT = 9079
    NE_TOO_MANY = 9080
    NE_WT_ZERO = 9081
    NW_2_INT = 9082
    NW_INT = 9083
    NW_NO_IMPROVEMENT = 9084
    NW_REAL_REALARR = 9085
    NE_ALG_NOT_CONV = 9086
    NE_ARG_TOO_LARGE = 9087
    NE_BAD_RANK = 9088
    NE_CASES_ONE = 9089
    NE_CASES_ZERO = 9090
    NE_GAM_NOT_CONV = 9091
    NE_INT_ARG_GT = 9092
    NE_NEG_SX = 9093
    NE_NEG_WEIGHT = 9094
    NE_POS_SX = 9095
    NE_PROBAB_CLOSE_TO_TAIL = 9096
    NE_REAL_ARG_GE = 9097
    NE_REAL_ARG_GT = 9098
    NE_REAL_ARG_NEG_INT = 9099
    NE_REAL_ARG_TOO_SMALL = 9100
    NE_REAL_ARRAY_ELEM_CONS = 9101
    NE_RES_NOT_ACC = 9102
    NE_SOL_NOT_CONV = 9103
    NE_SW_LOW = 9104
    NE_SW_LT_ONE = 9105
    NE_VARIANCE_TOO_LARGE = 9106
    NE_VAR_EQ_ZERO = 9107
    NE_WT_LOW = 9108
    NE_X_OR_Y_IDEN = 9109
    NE_ZERO_DOF_RESID = 9110
    NE_ZERO_VARIANCE = 9111
    NW_RSS_EQ_ZERO = 9112
    NE_FAILED = 9113
    NE_NO_LICENCE = 9114  # Programs test for it. We never return it.


MACHINE_PRECISION = 2.0**-53

IFAIL_UNEXPECTED = -99
IFAIL_ALLOCATION = -999


class Failure(Exception):
    """An error exit. Its text is NagError.message, and `value` is the failed function's result."""

    value = 0.0

    def __init__(self, code: Code, *lines: str, ifail: int | None = None) -> None:
        """`ifail` is needed only where the routine's declaration cannot tell it from the code."""
        super().__init__("\n  ".join([f"{code.name}:", *lines]))
        self.code, self.lines, self.ifail = code, lines, ifail


def on_entry(code: Code, found: str, constraint: str, ifail: int | None = None) -> Failure:
    """Return the error for an invalid argument: what was `found`, and the constraint it breaks."""
    return Failure(code, f"On entry, {found}.", f"Constraint: {constraint}.", ifail=ifail)
