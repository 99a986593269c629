"""`fit`, and the model that it returns."""

from __future__ import annotations

import os
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from . import model_file
from .errors import DataError
from .frames import Reordered, warn_of_unnamed
from .inference import Inference
from .options import Missing, Shrinkage, drops, read_shrinkage, read_tol
from .reading import read_training
from .report import report
from .stepwise import Stepwise, select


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
    return Model(training, shrinkage, tol)


def load(path: str | os.PathLike[str]) -> Model:
    """Open a file that `Model.save` wrote. The model has no rows, and so no leave-one-out."""
    stored = model_file.read(path)
    model = Model(stored.training, stored.shrinkage, stored.tol)
    model._shrinkage_setting = stored.setting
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
        more = read_training(x, vectors, drops(missing), keep, self.n_variables, self.columns)
        if self.columns is None:
            more = replace(more, columns=None, pandas=False)
        return Model(self._training.joined(more), self._shrinkage_setting, self._tol)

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
            warn_of_unnamed(self.columns or other.columns)
        return Model(self._training.joined(other._training), self._shrinkage_setting, self._tol)

    def stepwise(
        self,
        direction: Literal["both", "forward", "backward"] = "both",
        enter: float = 0.15,
        stay: float = 0.15,
    ) -> Stepwise[Model]:
        """Select variables by Wilks' Λ. Error rates found after selection are optimistic.

        Each step removes the weakest variable if its p-value exceeds `stay`, and otherwise enters
        the strongest if its p-value is at most `enter`. The tests ignore shrinkage. The reduced
        model's variables are in the order of `selected`: give it `x[:, selected]`, or a table.
        """
        with self._analysing():
            chosen, steps = select(self._training, self._tol, direction, enter, stay)
        if not chosen:
            return Stepwise([], steps, None)
        training = self._training.restricted(np.array(chosen))
        moved = chosen != sorted(chosen) or isinstance(self.columns, Reordered)
        reordered = moved and len(chosen) == self.n_variables
        if reordered and training.columns:
            training = replace(training, columns=Reordered(training.columns))
        reduced = Model(training, self._shrinkage_setting, self._tol)
        selected = list(reduced.columns or chosen)
        return Stepwise(selected, steps, reduced, reordered and not self.columns)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model, without its rows, to a file for `nagshim.load`: whole or not at all."""
        stored = self._training, self._shrinkage_setting, self.shrinkage, self._tol
        model_file.write(model_file.Stored(*stored), path)

    def summary(self) -> str:
        """The whole analysis as text. A part that cannot be computed gives its reason."""
        return report(self, with_errors=self._training.rows is not None)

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
