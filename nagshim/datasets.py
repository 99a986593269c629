"""Example data."""

from __future__ import annotations

import csv
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np

__all__ = ["Dataset", "cushings", "iris"]


class Dataset(NamedTuple):
    """An example data set, of n cases whose groups are known and p variables.

    Attributes:
        x: (n, p) the measurements, as an array or a pandas data frame.
        groups: (n,) each case's label, as an array or a pandas series.
        columns: the names of the p variables.
        unknown: the measurements of any further cases whose group is unknown, in the form of `x`.

    Examples:
        >>> from nagshim import datasets
        >>> x, groups, columns, unknown = datasets.cushings()
        >>> x.shape, unknown.shape
        ((21, 2), (6, 2))
    """

    x: Any
    groups: Any
    columns: tuple[str, ...]
    unknown: Any


def _load(name: str, as_frame: bool) -> Dataset:
    text = (files(__package__) / "data" / name).read_text(encoding="utf-8")
    (*columns, group_name), *rows = csv.reader(text.splitlines())
    values = np.array([row[:-1] for row in rows], dtype=float)
    labels = np.array([row[-1] for row in rows])
    known = labels != ""
    x, groups, unknown = values[known], labels[known], values[~known]
    if as_frame:
        import pandas

        x, unknown = (pandas.DataFrame(part, columns=columns) for part in (x, unknown))
        groups = pandas.Series(groups, name=group_name)
    return Dataset(x, groups, tuple(columns), unknown)


def iris(*, as_frame: bool = False) -> Dataset:
    """Load four measurements, in cm, of 50 flowers from each of three species of iris.

    Collected by Edgar Anderson; the values are those of R. A. Fisher (1936), "The use of multiple
    measurements in taxonomic problems", Annals of Eugenics 7, 179-188.

    Args:
        as_frame: whether to give pandas objects in place of arrays. This needs pandas.

    Returns:
        The (150, 4) measurements `x`, with the species as `groups`. `unknown` has no rows.

    Examples:
        >>> from nagshim import datasets
        >>> data = datasets.iris()
        >>> data.x[0].tolist(), str(data.groups[0])
        ([5.1, 3.5, 1.4, 0.2], 'setosa')
    """
    return _load("iris.csv", as_frame)


def cushings(*, as_frame: bool = False) -> Dataset:
    """Load the log excretion rates (mg/24 h) of two steroid metabolites in Cushing's syndrome.

    From J. Aitchison and I. R. Dunsmore (1975), Statistical Prediction Analysis, to the four
    decimals of NAG's examples.

    Args:
        as_frame: whether to give pandas objects in place of arrays. This needs pandas.

    Returns:
        The (21, 2) rates `x` of patients of type a, b or c, and the (6, 2) rates `unknown` of
            patients whose type is not known.

    Examples:
        >>> from nagshim import datasets
        >>> "".join(datasets.cushings().groups)
        'aaaaaabbbbbbbbbbccccc'
    """
    return _load("cushings.csv", as_frame)
