"""g03aa: principal component analysis."""

from __future__ import annotations

import math

import numpy as np

from ...core.components.principal import equality_tests, shares, write_scores
from ...core.numerics.arrays import Floats, Rows
from ...core.numerics.scatter import principal_components, scatter_of
from ..call import Call
from ..catalogue import Code, Failure
from ..checks import refusing_non_finite, selected_columns, weight_array, weight_option
from .one_group import check_effective_size, used_scales


def prin_comp(call: Call) -> None:
    matrix, scores, weight = call.option("pcmatrix"), call.option("scores"), weight_option(call)
    m, n, nvar = call.at_least("m", 1), call.at_least("n", 2), call.at_least("nvar", 1)
    call.bounded("nvar", "<=", m, "m")
    call.bounded("nvar", "<", n, "n")
    x, e, p, v = call.array("x"), call.array("e"), call.array("p"), call.array("v")
    s = call.array("s") if matrix in "CS" else np.empty(0)
    wt = weight_array(call, weight)
    check_effective_size(call, wt, nvar, "nvar")
    columns = selected_columns(call.array("isx"), nvar, "nvar")
    divisors: Floats | float = 1.0
    if matrix == "S":
        divisors = np.sqrt(used_scales(call, s, columns, Code.NE_VAR_INCL_STANDARD))

    rows = Rows(x, columns)
    try:
        with refusing_non_finite(call, "x", columns):
            scatter = scatter_of(rows, wt)
            root = math.sqrt(scatter.size - 1)
            if matrix in "CV":
                divisors = scatter.spreads if matrix == "C" else root
            found = principal_components(scatter, divisors, n)
    except np.linalg.LinAlgError:
        raise Failure(
            Code.NE_SVD_NOT_CONV,
            f"The singular value decomposition did not converge, with nvar = {nvar}.",
        ) from None

    norms = (found.values if scores in "UE" else 1.0) * (root if scores in "ZE" else 1.0)
    write_scores(rows, wt, scatter, found, norms, v)
    e.T[...] = np.square(found.values), *shares(found), *equality_tests(found, scatter.size)
    p[...] = found.loadings
    if matrix == "C":
        e[:, 5] = 0.0  # The statistic of a correlation matrix is not distributed as χ².
        s[columns] = np.square(scatter.spreads / root)
    if not found.rank:
        raise Failure(
            Code.NE_ZERO_EIGVALS,
            f"All {nvar} eigenvalues are 0.",
            "Every selected variable is constant.",
        )
