"""g03fc: non-metric multidimensional scaling."""

from __future__ import annotations

import numpy as np

from ...core.errors import Overflow
from ...core.numerics.arrays import Floats
from ...core.scaling.descent import DescentControls, descend
from ...core.scaling.stress import Stress
from ..call import Call
from ..catalogue import Code, on_entry
from ..checks import overflow, require_finite
from ..e04.ending import check_ending
from ..e04.gradient_settings import gradient_settings
from ..e04.structure import record_counts

# The default, 1e-5, is inferred from NAG's example; 3.26e-12 is what NAG's e04dgc lists as its own.
_TOLERANCE, _FINE_TOLERANCE = 1e-5, 3.26e-12
_ITERATIONS, _MOST_DIGITS = 50, 16  # NAG's default limit (unconfirmed), and a double's digits.
# Judgements that trade missed against needless warnings of a start that spans too few dimensions:
# the stress that is too low to warn of, and the tolerance for the start's rank.
_GOOD_FIT, _THINNEST = 1e-4, 1e-10


def _controls(call: Call, variables: int) -> DescentControls:
    if call.takes("options"):
        limit = max(_ITERATIONS, variables)
        chosen = gradient_settings(call, variables, optim_tol=_TOLERANCE, max_iter=limit)
        return DescentControls(chosen["optim_tol"], chosen["max_iter"], chosen["linesearch_tol"])
    limit, digits = call.integer("iter"), min(call.integer("iopt"), _MOST_DIGITS)
    return DescentControls(
        10.0**-digits if digits > 0 else _FINE_TOLERANCE if digits else _TOLERANCE,
        max(_ITERATIONS, 5 * variables) if limit < 0 else limit or _ITERATIONS,
    )


def _dimensions_spanned(x: Floats) -> int:
    gaps = x / 2 - x[0] / 2
    return int(np.linalg.matrix_rank(gaps / abs(gaps).max(), _THINNEST))


def multidimscal_ordinal(call: Call) -> None:
    squared = call.option("type") == "S"
    ndim = call.at_least("ndim", 1)
    n = call.bounded("n", ">", ndim, "ndim")
    d, x, stress, dfit = map(call.array, ("d", "x", "stress", "dfit"))
    require_finite(call, "d", d)
    require_finite(call, "x", x)
    if d.max() <= 0:
        raise on_entry(
            Code.NE_NEG_OR_ZERO_ARRAY, f"all {len(d)} elements of d are <= 0", "some distance > 0"
        )
    controls, criterion = _controls(call, n * ndim), Stress(d, n, squared)
    if not criterion.is_defined_at(x):
        if not criterion.coincide(x):
            raise on_entry(
                Code.NE_GRAD_TOO_SMALL,
                f"the {criterion.known} pairs with d >= 0 are too close to measure"
                f" beside coordinates of up to {abs(x).max():g} in x",
                "their distances must not vanish beside the spread of x; move remote points nearer",
            )
        raise on_entry(
            Code.NE_GRAD_TOO_SMALL,
            f"x puts each of the {criterion.known} pairs with d >= 0 at distance 0",
            "the starting points must not all coincide",
        )
    try:
        end = descend(criterion, x, controls)
        criterion.tabulate(end.x, dfit.reshape(4, -1))
    except Overflow:
        raise overflow(
            f"The fitted values overflow, with coordinates of up to {abs(x).max():g} in x", "x"
        ) from None
    spanned = max(_dimensions_spanned(x), _dimensions_spanned(end.x))
    if end.ending == "converged" and spanned < ndim and end.value > _GOOD_FIT:
        call.advise(
            f"The start spans only {spanned} of the {ndim} dimensions, and the search cannot leave"
            " them. A start that spans them all may give a lower stress."
        )
    x[...], stress[...] = end.x, end.value
    record_counts(call, end.iterations, end.evaluations)
    limit = f"{controls.most_iterations} iterations"
    check_ending(end.ending, limit, end.iterations, controls.tolerance, Code.NW_NO_IMPROVEMENT)
