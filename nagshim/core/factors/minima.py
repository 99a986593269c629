"""The search from NAG's start, and one from a further start if that ends clearly lower."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..numerics.line_search import Ending
from .correlations import Correlations
from .newton import Controls, NewtonSearch
from .starts import is_beyond_doubt, promising_start

_CLEAR_FALL = 1e-6


def falling_minima(
    correlations: Correlations,
    factors: int,
    controls: Controls,
    watch: Callable[[NewtonSearch], object],
) -> Iterator[tuple[NewtonSearch, Ending]]:
    """The last is the answer. Each search has the whole of the limits, and `watch` sees both."""
    first = NewtonSearch(correlations, factors, controls)
    ending = first.run(watch)
    yield first, ending

    end = first.point
    # A search that stops early is above its own minimum by about the square of the tolerance.
    target = end.value - end.noise - (_CLEAR_FALL + controls.tolerance**2) * (1 + end.value)
    if ending == "limit" or target <= 0 or is_beyond_doubt(end, correlations.unexplained):
        return
    psi = promising_start(correlations, first.start, end, controls.least_uniqueness, target)
    if psi is None:
        return
    further = NewtonSearch(correlations, factors, controls, psi)
    ending = further.run(watch)
    if further.point.value < target:
        yield further, ending
