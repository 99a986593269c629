"""The relative error of squared distances, against 80-digit arithmetic."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.linalg import solve_triangular

import nagshim
from tests.support.reference import conditioned_groups, exact_distances

from ..measure import print_heading, print_row
from ..workbench import Workbench


def _by_factor(factorise: Callable[[Any], Any], x: Any, groups: Any, cases: Any) -> Any:
    columns = []
    for rows in (x[groups == label] for label in np.unique(groups)):
        factor = factorise((rows - rows.mean(axis=0)) / np.sqrt(len(rows) - 1))
        whitened = solve_triangular(factor, (cases - rows.mean(axis=0)).T, trans="T")
        columns.append((whitened**2).sum(axis=0))
    return np.transpose(columns)


def _print_errors(name: str, condition: float, x: Any, groups: Any, cases: Any) -> None:
    exact = exact_distances(x, groups, cases, pooled=False)
    methods = [
        lambda: nagshim.fit(x, groups, tol=0).distances(cases, covariance="separate"),
        lambda: _by_factor(lambda a: np.linalg.qr(a, mode="r"), x, groups, cases),
        lambda: _by_factor(lambda a: np.linalg.cholesky(a.T @ a).T, x, groups, cases),
    ]
    errors = []
    for method in methods:
        try:
            errors.append(f"{np.abs(method() / exact - 1).max():.0e}")
        except np.linalg.LinAlgError:
            errors.append("fails")
    print_row(name, f"{condition:.0e}", *errors)


def run(_: Workbench) -> None:
    columns = ["Rows", "Condition", "nagshim", "Plain QR", "Plain Cholesky"]
    print_heading("Largest relative error of squared distances", columns)
    for condition in (1, 30, 300, 1e3, 5e5, 1e7, 1e8, 1e10):
        _print_errors("Random", condition, *conditioned_groups(condition, 1000))
    for condition in (10, 1e4):
        x, groups, cases = conditioned_groups(condition, 1000)
        order = x[:, 0].argsort()
        _print_errors("Offset by 1e6", condition, x + 1e6, groups, cases + 1e6)
        _print_errors("Sorted", condition, x[order], groups[order], cases)
        x[0] *= 1e5
        _print_errors("First is 1e5 times larger", condition, x, groups, cases)
