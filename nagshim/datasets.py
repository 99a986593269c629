"""Example data."""

from __future__ import annotations

import csv
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np

__all__ = ["Dataset", "cushings", "iris"]


class Dataset(NamedTuple):
    """`x` (n, p) with its `groups` and `columns`; `unknown` holds any cases of unknown group."""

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
    """Four measurements, in cm, of 50 flowers from each of three species.

    Collected by Edgar Anderson; the values are those of R. A. Fisher (1936), "The use of multiple
    measurements in taxonomic problems", Annals of Eugenics 7, 179-188.
    """
    return _load("iris.csv", as_frame)


def cushings(*, as_frame: bool = False) -> Dataset:
    """Log excretion rates (mg/24 h) of two steroid metabolites in Cushing's syndrome.

    21 patients are of type a, b or c, and 6 of unknown type. From J. Aitchison and I. R. Dunsmore
    (1975), Statistical Prediction Analysis, to the four decimals of NAG's examples.
    """
    return _load("cushings.csv", as_frame)
