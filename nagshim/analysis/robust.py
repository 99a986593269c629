"""`robust_weights`."""

from __future__ import annotations

import math
from numbers import Real
from typing import Any

import numpy as np

from ..core.discriminant.robust import t_weights
from ..tables.cases import Layout
from ..tables.errors import DataError, warn
from ..tables.outputs import Table, labelled
from .fitted import Fitted
from .options import Covariance, Missing, drops, is_pooled
from .training import read_training


def robust_weights(
    x: Any,
    groups: Any,
    df: float = 5,
    covariance: Covariance = "pooled",
    *,
    weights: Any = None,
    frequencies: Any = None,
    missing: Missing = "raise",
) -> Table:
    """Find weights that keep outliers from distorting a fit. Pass them to `fit` as `weights`.

    They are the maximum-likelihood weights of a multivariate t distribution, (df + p) / (df + D²)
    for a case at the squared distance D² from its group. They average 1, and the smallest point
    to the rows that may have been mistyped.

    Args:
        x: The (n, p) measurements, as for `fit`, but not a Dask array.
        groups: The n labels, or the name of a column of the table `x`.
        df: The t distribution's degrees of freedom. Fewer resist outliers more strongly.
        covariance: "pooled" for the linear rule, or "separate" for the quadratic one.
        weights: Inverse variances that are known already. The result includes them as a factor.
        frequencies: As for `fit`, which must then be given them too.
        missing: "raise", or "drop" to give each incomplete row the weight NaN.

    Returns:
        The (n,) weights.

    Raises:
        SingularError: If a matrix that the distances need is singular.

    Examples:
        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> x = iris.x.copy()
        >>> x[50, 2] = 47  # For 4.7.
        >>> int(nagshim.robust_weights(x, iris.groups).argmin())
        50
    """
    if isinstance(df, bool) or not (isinstance(df, Real) and 0 < float(df) < math.inf):
        raise DataError(f"df is {df!r}; it must be a positive number, such as 5")
    pooled = is_pooled(covariance)
    vectors = {"groups": groups, "weights": weights, "frequencies": frequencies}
    training = read_training(x, Layout(), drops(missing), True, **vectors)
    if not training.rows:
        raise DataError("robust_weights needs all the rows at once; call compute() on a Dask array")
    fitted, (sample,) = Fitted(training, 0.0, None), training.samples()
    with fitted.analysing(covariance, shrinkage=False, linear="covariance='pooled'"):
        found, settled = t_weights(sample, float(df), pooled, fitted.estimates.policy)
    if not settled:
        warn("the weights have not settled, perhaps because many cases coincide; use a larger df")
    # A row of no weight or frequency may have no distance, and yet is not missing.
    dropped = training.rows[0].dropped
    found = np.where(False if dropped is None else dropped, np.nan, np.nan_to_num(found))
    return labelled(found, training.rows[0].index)
