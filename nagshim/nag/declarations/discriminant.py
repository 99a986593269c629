"""g03da, g03db, g03dc and g03ac."""

from collections.abc import Mapping
from typing import Any

from ..catalogue import Code
from ..declare import (
    COUNT,
    FLAG,
    INTEGER,
    INTEGER_OUT,
    INTEGER_WORKSPACE,
    REAL,
    REAL_OUT,
    REAL_WORKSPACE,
    Enum,
    Form,
    Routine,
    Toolbox,
    data,
    integers,
    option,
    reals,
    selector,
)

WEIGHTS = Enum(
    "Nag_Weightstype",
    ("Nag_NoWeights", 1401, "U"),
    ("Nag_Weightsfreq", 1403, "W"),
    ("Nag_Weightsvar", 1404, "V"),
)
COVARIANCES = Enum(
    "Nag_GroupCovars", ("Nag_EqualCovar", 1422, "E"), ("Nag_NotEqualCovar", 1423, "U")
)
DISTANCES = Enum("Nag_MahalDist", ("Nag_SamplePoints", 1424, "S"), ("Nag_GroupMeans", 1425, "M"))
METHODS = Enum(
    "Nag_DiscrimMethod", ("Nag_DiscrimEstimate", 1426, "E"), ("Nag_DiscrimPredict", 1427, "P")
)
PRIORS = Enum(
    "Nag_PriorProbability",
    ("Nag_EqualPrior", 1428, "E"),
    ("Nag_GroupSizePrior", 1429, "P"),
    ("Nag_UserPrior", 1430, "I"),
)

_TRAINING = {
    "n": COUNT,
    "m": INTEGER,
    "x": data("n, m"),
    "isx": selector("m"),
    "ing": integers("n"),
    "ng": INTEGER,
    "wt": reals("n"),
    "nig": integers("ng", "out"),
    "wk": REAL_WORKSPACE,
}
_MODEL_AND_CASES = {
    "equal": option(COVARIANCES),
    "nvar": INTEGER,
    "ng": INTEGER,
    "gmean": reals("ng, nvar"),
    "gc": reals("(1 if equal == 'E' else ng + 1) * nvar * (nvar + 1) // 2", may_be_longer=True),
    "nobs": COUNT,
    "m": INTEGER,
    "x": data("nobs, m"),
    "isx": selector("m"),
    "wk": REAL_WORKSPACE,
}


def _factors_have_means(inputs: Mapping[str, Any]) -> bool:
    """Return whether gc may be longer: covariances are pooled, or it matches gmean's groups."""
    nvar, groups = inputs["nvar"], len(inputs["gmean"])
    return bool(
        inputs["equal"] == "E" or len(inputs["gc"]) == (groups + 1) * nvar * (nvar + 1) // 2
    )


DISCRIM = Routine(
    "g03da",
    "discrim",
    "Group means, covariance factors, and the test that the matrices are equal.",
    {
        **_TRAINING,
        "weight": option("UW"),
        "nvar": INTEGER,
        "gmean": reals("ng, nvar", "out"),
        "det": reals("ng", "out"),
        "gc": reals("(ng + 1) * nvar * (nvar + 1) // 2", "out"),
        "stat": REAL_OUT,
        "df": REAL_OUT,
        "sig": REAL_OUT,
        "iwk": INTEGER_WORKSPACE,
    },
    c=Form("nag_mv_discrim", "n m x/tdx isx nvar ing ng wt nig gmean/tdg det gc stat df sig"),
    fortran=Form(
        "nagf_mv_discrim",
        "weight n m x/ldx isx nvar ing ng wt nig gmn=gmean/ldgmn det gc stat df sig wk iwk",
    ),
    toolbox=Toolbox("nig gmn det gc stat df sig", "x isx nvar ing ng", "n m wt"),
    ifails={
        Code.NE_NEG_WEIGHT_ELEMENT: 2,
        Code.NE_VAR_INCL_INDICATED: 3,
        Code.NE_INTARR_INT: 3,
        Code.NE_GROUP_OBSERV: 3,
        Code.NE_GROUP_VAR: 3,
        Code.NE_VAR_RANK: 4,
        Code.NE_GROUP_VAR_RANK: 4,
    },
)

DISCRIM_MAHAL = Routine(
    "g03db",
    "discrim_mahal",
    "Squared Mahalanobis distances from the group means.",
    {
        **_MODEL_AND_CASES,
        "x": data("nobs, m", may_be_longer=True),
        "mode": option(DISTANCES),
        "d": reals("nobs if mode == 'S' else ng, ng", "out"),
    },
    c=Form(
        "nag_mv_discrim_mahaldist nag_mv_discrim_mahal",
        "equal mode nvar ng gmean/tdg gc nobs m isx x/tdx d/tdd",
    ),
    fortran=Form(
        "nagf_mv_discrim_mahal", "equal mode nvar ng gmn=gmean/ldgmn gc nobs m isx x/ldx d/ldd wk"
    ),
    toolbox=Toolbox(
        "d", "equal mode gmn gc nobs isx x", "nvar ng m", longer_if={"gc": _factors_have_means}
    ),
    ifails={Code.NE_VAR_INCL_INDICATED: 2, Code.NE_DIAG_0_COND: 2, Code.NE_DIAG_0_J_COND: 2},
)

DISCRIM_GROUP = Routine(
    "g03dc",
    "discrim_group",
    "Posterior probabilities, allocation and atypicality.",
    {
        **_MODEL_AND_CASES,
        "type": option(METHODS),
        "priors": option(PRIORS),
        "nig": integers("ng"),
        "det": reals("ng"),
        "prior": reals("ng", "inout"),
        "p": reals("nobs, ng", "out"),
        "iag": integers("nobs", "out"),
        "atiq": FLAG,
        "ati": reals("nobs, ng", "out"),
    },
    c=Form(
        "nag_mv_discrim_group",
        "type equal priors nvar ng nig gmean/tdg gc det nobs m isx x/tdx prior p/tdp iag atiq"
        " ati@tdp",
    ),
    fortran=Form(
        "nagf_mv_discrim_group",
        "typ=type equal priors nvar ng nig gmn=gmean/ldgmn gc det nobs m isx x/ldx prior p/ldp iag"
        " atiq ati@ldp wk",
    ),
    toolbox=Toolbox(
        "prior p iag ati",
        "typ equal priors nig gmn gc det isx x prior atiq",
        "nvar ng nobs m",
        longer_if={"gc": _factors_have_means},
    ),
    ifails={
        Code.NE_VAR_INCL_INDICATED: 2,
        Code.NE_INTARR: 2,
        Code.NE_INTARR_INT: 2,
        Code.NE_GROUP_SUM: 2,
        Code.NE_REALARR: 3,
        Code.NE_PRIOR_SUM: 3,
        Code.NE_DIAG_0_COND: 4,
        Code.NE_DIAG_0_J_COND: 4,
    },
)

CANON_VAR = Routine(
    "g03ac",
    "canon_var",
    "Canonical variate analysis.",
    {
        **_TRAINING,
        "weight": option(WEIGHTS),
        "nx": INTEGER,
        "cvm": reals("ng, nx", "out"),
        "e": reals("min(nx, ng - 1), 6", "out"),
        "ncv": INTEGER_OUT,
        "cvx": reals("nx, ng - 1", "out"),
        "tol": REAL,
        "irankx": INTEGER_OUT,
        "iwk": COUNT,
    },
    c=Form(
        "nag_mv_canon_var",
        "weight n m x/tdx isx nx ing ng wt nig cvm/tdcvm e/tde ncv cvx/tdcvx tol irankx",
    ),
    fortran=Form(
        "nagf_mv_canon_var",
        "weight n m x/ldx isx nx ing ng wt nig cvm/ldcvm e/lde ncv cvx/ldcvx tol irankx wk iwk",
    ),
    toolbox=Toolbox("nig cvm e ncv cvx irankx", "weight x isx nx ing ng wt tol", "n m"),
    ifails={
        Code.NE_NEG_WEIGHT_ELEMENT: 2,
        Code.NE_INTARR_INT: 3,
        Code.NE_VAR_INCL_INDICATED: 4,
        Code.NE_SVD_NOT_CONV: 5,
        Code.NE_CANON_CORR_1: 6,
        Code.NE_GROUPS: 7,
        Code.NE_RANK_ZERO: 8,
    },
    warnings=(Code.NE_CANON_CORR_1, Code.NE_RANK_ZERO),
)
