"""The search from NAG's start, and one from a further start if that ends clearly lower."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..numerics.line_search import Ending
from .correlations import Correlations
from .newton import Controls, NewtonSearch
from .starts import is_well_determined, promising_start

# The relative gain needed to replace the first minimum: a judgement, so that ties keep NAG's start.
_CLEAR_FALL = 1e-6


def falling_minima(
    correlations: Correlations,
    factors: int,
    controls: Controls,
    watch: Callable[[NewtonSearch], object],
) -> Iterator[tuple[NewtonSearch, Ending]]:
    """Yield the search from NAG's start, and then one from another start if it ends lower.

    The last is the answer. The limits apply to each search separately, and `watch` sees both.
    """
    first = NewtonSearch(correlations, factors, controls)
    ending = first.run(watch)
    yield first, ending

    end = first.point
    # A search that stops early is above its own minimum by about the square of the tolerance.
    target = end.value - end.noise - (_CLEAR_FALL + controls.tolerance**2) * (1 + end.value)
    if ending == "limit" or target <= 0 or is_well_determined(end, correlations.unexplained):
        return
    psi = promising_start(correlations, first.start, end, controls.least_uniqueness, target)
    if psi is None:
        return
    further = NewtonSearch(correlations, factors, controls, psi)
    ending = further.run(watch)
    if further.point.value < target:
        yield further, ending
