"""`fit`, and the model that it returns."""

from __future__ import annotations

import os
from dataclasses import replace
from typing import Any, Literal

from . import model_file
from .errors import DataError, warn, warn_of_lost
from .frames import warn_of_unnamed
from .inference import Inference
from .methods import Priors
from .options import Missing, Shrinkage, drops, read_shrinkage, read_tol
from .reading import Training, read_training
from .report import report
from .stepwise import Stepwise, select, warn_of_new_order


def _warn_of_pairing(first: Training, second: Training) -> None:
    """For two models whose variables can only be paired by position."""
    if first.columns or second.columns:
        named, unnamed = (first, second) if first.columns else (second, first)
        warn_of_unnamed(named.columns, named.reordered)
        doubtful = unnamed.reordered and not named.reordered
    else:
        doubtful = first.reordered or second.reordered or bool(first.positions and second.positions)
    if doubtful and first.positions != second.positions:
        warn(
            f"the variables {list(first.names)} are paired by position with {list(second.names)};"
            " stepwise selection puts them in their order of entry"
        )


def fit(
    x: Any,
    groups: Any,
    *,
    weights: Any = None,
    frequencies: Any = None,
    shrinkage: Shrinkage = 0.0,
    tol: float | None = None,
    missing: Missing = "raise",
    keep_data: bool = True,
) -> Model:
    """Summarise training data for discriminant analysis.

    Args:
        x: (n, p) array, list, pandas, polars or pyarrow table, `np.memmap` or Dask array.
            A vector is one variable.
        groups: (n,) labels of any hashable kind. This and the next two may instead name a
            column of a table `x`.
        weights: (n,) inverse variances: they weigh a case without counting it more than once.
        frequencies: (n,) how many cases each row stands for.
        shrinkage: α from 0 to 1; each covariance matrix S becomes (1 − α)S + α diag(S).
            'auto' chooses α from the data.
        tol: a variable is collinear if its standard deviation within groups, given the others, is
            below `tol` times its own. By default only rounding counts, and below 1e-4 it warns.
        missing: 'raise', or 'drop' to leave out rows with a missing value.
        keep_data: whether the model may hold on to the rows, which leave-one-out needs.

    >>> model = fit([-1, 0, 1, 1, 2, 3], ["A", "A", "A", "B", "B", "B"])
    >>> model.classify([0]).posteriors.round(4)
    array([[0.8808, 0.1192]])
    """
    shrinkage, tol = read_shrinkage(shrinkage), None if tol is None else read_tol(tol)
    training = read_training(x, [groups, weights, frequencies], drops(missing), keep_data)
    model = Model(training, shrinkage, tol)
    warn_of_lost(training.groups.lost)
    return model


def load(path: str | os.PathLike[str]) -> Model:
    """Open a file that `Model.save` wrote. The model has no rows, and so no leave-one-out."""
    stored = model_file.read(path)
    model = Model(stored.training, stored.shrinkage, stored.tol)
    model._shrinkage_setting = stored.setting
    warn_of_new_order(stored.training)
    return model


class Model(Inference):
    """A fitted model; make one with `fit`. It never changes: `add` and `merge` return new ones.

    Results follow the order of `labels` and `columns`. They are pandas objects where the input
    was one, and otherwise arrays. `covariance='pooled'` gives linear rules and 'separate'
    quadratic ones. A singular matrix raises `SingularError` only where it is needed.
    """

    def __repr__(self) -> str:
        cases, groups = self._summary.sizes.sum(), len(self.labels)
        return f"<nagshim.Model: {cases:.10g} cases, {self.n_variables} variables, {groups} groups>"

    def add(
        self,
        x: Any,
        groups: Any,
        *,
        weights: Any = None,
        frequencies: Any = None,
        missing: Missing = "raise",
    ) -> Model:
        """The model of the earlier rows and these together. New labels become new groups."""
        vectors, keep = [groups, weights, frequencies], self._training.rows is not None
        more = read_training(
            x,
            vectors,
            drops(missing),
            keep,
            self.n_variables,
            self.columns,
            self._training.reordered,
        )
        if self.columns is None:
            more = replace(more, columns=None, pandas=False)
        both = self._training.joined(more)
        warn_of_lost(tuple(label for label in more.groups.lost if label in both.groups.lost))
        return Model(both, self._shrinkage_setting, self._tol)

    def merge(self, other: Model) -> Model:
        """The model of both models' rows, as one fit would give it."""
        if not isinstance(other, Model):
            raise TypeError(f"only a Model can be merged, not a {type(other).__name__}")
        if (theirs := other._shrinkage_setting) != self._shrinkage_setting:
            raise DataError(f"the shrinkages differ: {self._shrinkage_setting} and {theirs}")
        if other.n_variables != self.n_variables:
            raise DataError(f"the models have {self.n_variables} and {other.n_variables} variables")
        if other._tol != self._tol:
            raise DataError(f"the models were fitted with tol={self._tol} and tol={other._tol}")
        if not (self.columns and other.columns):
            _warn_of_pairing(self._training, other._training)
        return Model(self._training.joined(other._training), self._shrinkage_setting, self._tol)

    def stepwise(
        self,
        direction: Literal["both", "forward", "backward"] = "both",
        enter: float = 0.15,
        stay: float = 0.15,
        *,
        include: Any = None,
        max_steps: int | None = None,
    ) -> Stepwise[Model]:
        """Select variables by Wilks' Λ. Error rates found after selection are optimistic.

        Each step removes the weakest variable if its p-value exceeds `stay`, and otherwise enters
        the strongest if its p-value is at most `enter`. The tests ignore shrinkage. The reduced
        model's variables are in the order of `selected`: give it `x[:, selected]`, or a table.

        Args:
            direction: 'forward' only enters; 'backward' starts from all, and only removes.
            include: variables that are in from the start and never leave: names for the model of
                a table, and otherwise positions from 0.
            max_steps: the most entries and removals, not counting `include`.

        Returns:
            The `selected` variables, the `steps` and the reduced `model`.

        >>> from nagshim.datasets import iris
        >>> fit(*iris()[:2]).stepwise(include=[0], max_steps=1).selected
        [0, 2]
        """
        with self._analysing():
            chosen, steps, notes = select(
                self._training, self._tol, direction, enter, stay, include, max_steps
            )
        if not chosen:
            return Stepwise([], steps, None, notes)
        reduced = Model(self._training.selected(chosen), self._shrinkage_setting, self._tol)
        return Stepwise(list(reduced.columns or chosen), steps, reduced, notes)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model, without its rows, to a file for `nagshim.load`: whole or not at all."""
        stored = self._training, self._shrinkage_setting, self.shrinkage, self._tol
        model_file.write(model_file.Stored(*stored), path)

    def summary(self, *, priors: Priors = "equal", costs: Any = None) -> str:
        """The whole analysis as text. A part that cannot be computed gives its reason.

        Args:
            priors: as for `classify`. They serve the classification functions and error rates.
            costs: as for `classify`. They serve the error rates, and add the expected cost.

        >>> model = fit([-1, 0, 1, 1, 2, 3], ["A", "A", "A", "B", "B", "B"])
        >>> print(model.summary(priors={"A": 0.9, "B": 0.1}).splitlines()[0])
        Discriminant analysis: 6 cases, 1 variables, 2 groups
        """
        return report(self, priors, costs)

    def plot(
        self, *, ax: Any = None, level: float = 0.95, variates: tuple[int, int] | None = None
    ) -> Any:
        """Draw the cases and groups on canonical variates, and return the Axes.

        Each ellipse holds the share `level` of a normal distribution fitted to its group.
        `variates` is a pair of their numbers, from 1; by default the first two. Two groups get
        histograms and the cut-off. Needs the `plot` extra.
        """
        from .plot import draw

        found = self.canonical_variates()
        with self._analysing():
            samples = self._training.rows.samples(self.labels) if self._training.rows else []
        return draw(found, self._summary, samples, ax, level, variates)
