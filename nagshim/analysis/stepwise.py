"""Stepwise selection, in the user's own names."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from ..core.discriminant.stepwise import Selection
from ..core.errors import Singular
from ..tables.errors import DataError, name_column, warn
from .errors import name_columns
from .fitted import Fitted
from .options import choice, read_share
from .remedies import USUAL_TOL
from .results.grids import Grid, Parts, Tabular, p_text
from .training import Training

Reduced = TypeVar("Reduced")


class Step(NamedTuple):
    """One entry or removal in stepwise selection.

    Attributes:
        action: "enter" or "remove".
        variable: The variable's name, or else its position from 0.
        f: The F statistic for what it adds to the other variables that are in.
        df1: The numerator's degrees of freedom.
        df2: The denominator's degrees of freedom.
        p_value: The p-value of `f`, with no allowance for the selection.
        wilks: Wilks' Λ of the variables that are in after this step.

    Examples:
        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> model = nagshim.fit(iris.x, iris.groups)
        >>> step = model.stepwise().steps[0]
        >>> step.action, step.variable, round(step.f, 1), round(step.wilks, 4)
        ('enter', 2, 1180.2, 0.0586)
    """

    action: str
    variable: Hashable
    f: float
    df1: int
    df2: float
    p_value: float
    wilks: float


@dataclass(frozen=True, eq=False, repr=False)
class Stepwise(Tabular, Generic[Reduced]):
    """The outcome of `Model.stepwise`. It prints as a table of the steps.

    Attributes:
        selected: The variables' names, or else their positions from 0, in order of entry.
        steps: Each entry and removal, with its F test. Forcing a variable in is no step.

    Examples:
        >>> import nagshim
        >>> iris = nagshim.datasets.iris()
        >>> model = nagshim.fit(iris.x, iris.groups)
        >>> chosen = model.stepwise(enter=0.001, stay=0.001)
        >>> chosen.selected, [step.action for step in chosen.steps]
        ([2, 1, 3], ['enter', 'enter', 'enter'])
    """

    selected: list[Any]
    steps: tuple[Step, ...]
    _model: Reduced | None
    _notes: tuple[str, ...] = ()
    _warning: str | None = None

    @property
    def model(self) -> Reduced | None:
        """The model of the selected variables, or None if there are none.

        It takes the variables in their order of entry, so give it `x[:, selected]`, or a table,
        which is matched by name. Its printed tables keep an array's names, so column 2 is still
        `x2`; but its errors, and a further `stepwise`, count positions among its own variables.

        If every variable is selected in a new order, the old array still has the right width, so
        there is a warning. The model of a table gives it for bare values. The model of an array
        cannot tell the two orders apart, so it warns when you take it from here, load it, or merge
        it with one in another order. The warning survives `add`, `merge` and saving, but a file of
        format 1 does not hold it.

        Examples:
            >>> import nagshim
            >>> iris = nagshim.datasets.iris()
            >>> chosen = nagshim.fit(iris.x, iris.groups).stepwise(max_steps=2)
            >>> chosen.model.classify(iris.x[:1, chosen.selected]).groups.tolist()
            ['setosa']
        """
        if self._warning:
            warn(self._warning)
        return self._model

    def _parts(self) -> Parts:
        headings = ["action", "variable", "F", "df1", "df2", "p", "Wilks' lambda"]
        rows = ((*step[:5], p_text(step.p_value), step.wilks) for step in self.steps)
        steps = Grid(range(1, len(self.steps) + 1), headings, rows)
        return [steps, *self._notes, f"Selected: {self.selected}"]


def _read_include(include: Any, training: Training) -> list[int]:
    """Return the positions of the variables in `include`, which is one variable or several."""
    if include is None:
        return []
    columns, width = training.columns, training.groups.summary.width
    places = {name: at for at, name in enumerate(columns or range(width))}
    is_name = isinstance(include, str | bytes) or (isinstance(include, tuple) and include in places)
    wanted = list(include) if isinstance(include, Iterable) and not is_name else [include]
    for name in wanted:
        # True equals 1, so a mask would pass for positions.
        is_flag = isinstance(name, bool | np.bool_)
        if is_flag or not isinstance(name, Hashable) or name not in places:
            known = f"columns {list(columns)}" if columns else f"positions 0 to {width - 1}"
            raise DataError(f"include holds {name!r}; the model has the {known}")
    return list(dict.fromkeys(places[name] for name in wanted))


def _force(selection: Selection, forced: list[int], training: Training) -> None:
    try:
        selection.force(forced)
    except Singular as singular:
        if singular.cause == "few cases":
            raise DataError(
                f"include has {len(forced)} variables, but there are cases enough for only"
                f" {len(selection.chosen)}"
            ) from None
        raise DataError(
            f"{name_column(singular.column, training.columns)} cannot be included: within the"
            " groups it is constant, or a linear combination of those included before it"
        ) from None


def select(
    fitted: Fitted, direction: str, enter: float, stay: float, include: Any, max_steps: int | None
) -> tuple[list[int], tuple[Step, ...], tuple[str, ...]]:
    """Return the positions of the selected variables, the steps, and notes to print below them."""
    training, tol = fitted.training, fitted.tol
    whole = isinstance(max_steps, Integral) and not isinstance(max_steps, bool)
    if max_steps is not None and not (whole and max_steps >= 0):
        raise DataError(f"max_steps is {max_steps!r}; it must be a whole number from 0, or None")
    forced = _read_include(include, training)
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
    _force(selection, forced, training)
    try:
        selection.run(direction, enter, stay, max_steps)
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
    if separating := sorted(selection.separating.difference(selection.chosen)):
        subject = name_columns(separating, columns)
        if len(separating) > 1:
            subject = f"each of {subject}"
        warn(
            f"{subject}, alone or with selected columns, is constant within"
            " the groups but differs between them; it separates these cases perfectly, has no"
            " F test and is left out"
        )
    names = columns or range(summary.width)
    steps = tuple(Step(move.action, names[move.column], *move[2:]) for move in selection.moves)
    notes = []
    if forced:
        notes.append(f"Forced in: {[names[at] for at in forced]}")
    if len(steps) == max_steps:
        notes.append(f"Stopped at max_steps={max_steps}")
    return selection.chosen, steps, tuple(notes)
