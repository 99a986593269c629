"""Prior probabilities, as users give them."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from ..core.numerics.arrays import Floats
from .errors import DataError, warn
from .frames import Names, is_pandas, xarray_names
from .numbers import numbers
from .options import choice


def _warn_of_order(given: Floats, labels: Sequence[Hashable], usual_order: Names) -> None:
    meant = dict(zip(usual_order, given.tolist(), strict=True))
    if meant != dict(zip(labels, given.tolist(), strict=True)):
        warn(
            f"a sequence of priors follows the sorted labels {list(labels)}, and not the order"
            f" {list(usual_order)}; to be sure, pass a mapping from labels, such as {meant}"
        )


def read_priors(
    priors: Any, labels: Sequence[Hashable], sizes: Floats, usual_order: Names | None = None
) -> Floats:
    """'equal', 'proportional', a mapping from labels, or a sequence in their order."""
    if isinstance(priors, str):
        equal = choice("priors", priors, "equal", "proportional") == "equal"
        return np.full(len(labels), 1.0 / len(labels)) if equal else sizes / sizes.sum()
    if priors is None:
        raise DataError("priors is None; it must be 'equal', 'proportional' or probabilities")
    if (names := xarray_names(priors, ndim=1)) and set(names) == set(labels):
        priors = priors.to_series()
    if isinstance(priors, Mapping) or is_pandas(priors, "Series"):
        if set(priors.keys()) != set(labels):
            raise DataError(f"priors are for {list(priors.keys())}; the groups are {list(labels)}")
        priors, usual_order = [priors[label] for label in labels], None
    given = numbers("priors", priors).astype(np.float64)
    if given.shape != (len(labels),):
        raise DataError(f"priors are {given.tolist()}, but there are {len(labels)} groups")
    for at in np.flatnonzero(~(given >= 0))[:1].tolist():
        raise DataError(f"the prior of group {labels[at]!r} is {given[at]}; it must be 0 or more")
    # Loose enough for priors that were rounded to single precision.
    if not abs(given.sum() - 1.0) <= 1e-6:
        raise DataError(f"the priors sum to {given.sum():.10g}; they must sum to 1")
    if usual_order:
        _warn_of_order(given, labels, usual_order)
    return given
