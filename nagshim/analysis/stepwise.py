"""Stepwise selection, in the user's own names."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Any, Generic, NamedTuple, TypeVar

from ..core.discriminant.stepwise import Selection
from ..core.errors import Singular
from .errors import DataError, name_column, warn
from .options import choice, read_share
from .reading import Training
from .remedies import USUAL_TOL
from .tables import Grid, Parts, Tabular, p_text

Reduced = TypeVar("Reduced")


class Step(NamedTuple):
    """`action` is 'enter' or 'remove', and `wilks` is Λ of the variables that are in after it."""

    action: str
    variable: Hashable
    f: float
    df1: int
    df2: float
    p_value: float
    wilks: float


@dataclass(frozen=True, eq=False, repr=False)
class Stepwise(Tabular, Generic[Reduced]):
    """The outcome of stepwise selection.

    Attributes:
        selected: the variables' names, or else positions from 0, in order of entry.
        steps: each entry and removal, with its F test.
    """

    selected: list[Any]
    steps: tuple[Step, ...]
    _model: Reduced | None
    _only_reordered: bool = False

    @property
    def model(self) -> Reduced | None:
        """The model of the selected variables, in their order of entry; None if there are none."""
        # The old array has the right width, so nothing later could notice the mistake.
        if self._only_reordered:
            warn(
                f"every variable was selected, in the order {self.selected}; give this model"
                " x[:, selected], or use the first model, which takes x as it is"
            )
        return self._model

    def _parts(self) -> Parts:
        headings = ["action", "variable", "F", "df1", "df2", "p", "Wilks' lambda"]
        rows = ((*step[:5], p_text(step.p_value), step.wilks) for step in self.steps)
        return [Grid(range(1, len(self.steps) + 1), headings, rows), f"Selected: {self.selected}"]


def select(
    training: Training, tol: float | None, direction: str, enter: float, stay: float
) -> tuple[list[int], tuple[Step, ...]]:
    """The positions of the selected variables, and the steps."""
    choice("direction", direction, "both", "forward", "backward")
    enter, stay = read_share("enter", enter), read_share("stay", stay)
    if direction == "both" and enter > stay:
        raise DataError(
            f"enter is {enter}, above stay={stay}, so a variable could enter and leave for ever"
        )
    summary, columns = training.groups.summary, training.columns
    if summary.degrees_of_freedom <= 0:
        raise DataError("every group has only one case, so no variable can be tested")
    policy = replace(training.precision, tol=USUAL_TOL if tol is None else tol)
    selection = Selection(summary, policy)
    try:
        selection.run(direction, enter, stay)
    except Singular:
        raise DataError(
            f"backward selection starts from all {summary.width} variables, but there are only"
            f" {summary.degrees_of_freedom:g} degrees of freedom; use direction='both'"
        ) from None
    if selection.moves and summary.width > summary.degrees_of_freedom:
        warn(
            f"with {summary.width} variables and only {summary.degrees_of_freedom:g} degrees of"
            " freedom, noise passes the F tests too; lower `enter`, and judge on other cases"
        )
    for column in sorted(selection.separating.difference(selection.chosen))[:1]:
        warn(
            f"{name_column(column, columns)}, alone or with selected columns, is constant within"
            " the groups but differs between them; it separates these cases perfectly, has no"
            " F test and is left out"
        )
    names = columns or range(summary.width)
    steps = tuple(Step(move.action, names[move.column], *move[2:]) for move in selection.moves)
    return selection.chosen, steps
