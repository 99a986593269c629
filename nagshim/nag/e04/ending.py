"""The warnings of an optimiser that stopped before it converged."""

from ...core.numerics.line_search import Ending
from ..catalogue import Code, Failure

_LAST = "The results are those of the last iterate."


def check_ending(
    ending: Ending, limit: str, iterations: int, tolerance: float, stuck: Code
) -> None:
    """Raise Failure if the optimiser did not converge.

    `limit` is like '50 iterations'. `stuck` is the routine's code for a failed line search.
    """
    if ending == "limit":
        reached = f"The limit of {limit} was reached before convergence."
        raise Failure(Code.NW_TOO_MANY_ITER, reached, _LAST)
    if ending == "no lower point":
        raise Failure(
            stuck,
            f"No lower point was found after {iterations} iterations, yet the tests for a"
            f" minimum are not met at the tolerance {tolerance:g}.",
            _LAST,
        )
