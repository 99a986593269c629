"""Advice that g03ac and g03ad share, as NAG's rule for rank depends on the variables' units."""

from __future__ import annotations

from ...core.numerics.arrays import Floats
from ...core.numerics.factor import column_norms
from ...core.numerics.lapack import singular_values
from ..call import Call


def advise_on_units(call: Call, subject: str, factor: Floats, rank: int, tolerance: float) -> None:
    """Warn if standardising the variables would raise their rank.

    `factor` has a column for each variable that is not constant, and `rank` was found from it.
    """
    if rank >= factor.shape[1]:
        return
    values = singular_values(factor / column_norms(factor))
    standard_rank = len([value for value in values if value > tolerance * values[0]])
    if standard_rank > rank:
        call.advise(
            f"{subject} have rank {rank} only because their units differ so much, and the results"
            f" leave out what varies least. In equal units their rank is {standard_rank}. Divide"
            " each by its standard deviation first, as z_scores (g03za) does."
        )
