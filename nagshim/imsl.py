"""IMSL's DISCR_ANALYSIS. Columns and rows count from 0; group numbers count from 1."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .analysis.decision import read_priors
from .analysis.errors import describe_singular, explained
from .analysis.remedies import near_singularity
from .core.discriminant.estimates import Estimates, covariance
from .core.discriminant.hypotheses import box_test, homogeneity_df
from .core.discriminant.leave_one_out import LeaveOneOut
from .core.discriminant.rules import Allocation
from .core.errors import Singular
from .core.numerics.arrays import Flags, Floats, Integers, Rows
from .core.numerics.factor import log_determinant
from .core.numerics.rank import RankPolicy
from .core.numerics.sample import Sample
from .core.numerics.summary import Summary
from .tables.cases import Cases, read_cases
from .tables.errors import DataError, warn
from .tables.inputs import Names

__all__ = ["DiscrAnalysis", "ImslError", "ImslWarning", "discr_analysis"]

_QUADRATIC_METHODS = (2, 5)
_POOLED_ONLY_METHODS = (3, 6)
_MOST_WARNINGS_OF_A_KIND = 20  # A judgement: enough to show a pattern without flooding the output.


class _Named(Exception):
    @property
    def code(self) -> str:
        """The condition's name, such as 'STAT_BAD_OBS_1'. The message begins with it."""
        return str(self).partition(":")[0]


class ImslError(_Named, DataError):
    """One of IMSL's fatal errors. Its `code` names the condition.

    - `STAT_COV_SINGULAR_1`: a group's covariance matrix is needed, and is singular.
    - `STAT_COV_SINGULAR_2`: the pooled covariance matrix is singular.
    - `STAT_COV_SINGULAR_4`: leaving a row out makes a matrix singular.

    Examples:
        >>> from nagshim import imsl
        >>> try:
        ...     imsl.discr_analysis([[0, 1], [0, 1], [5, 2], [5, 2]], 2)
        ... except imsl.ImslError as error:
        ...     print(error.code)
        STAT_COV_SINGULAR_2
    """


class ImslWarning(_Named, UserWarning):
    """One of IMSL's warnings, or one of ours. Its `code` names the condition.

    At most 20 warnings of a kind name their row or group. These codes are IMSL's:

    - `STAT_BAD_OBS_1`: a row has a bad group number.
    - `STAT_BAD_OBS_2`: a row cannot be left out, because of its group number.
    - `STAT_BAD_OBS_3`: a row cannot be left out, because of its weight or frequency.
    - `STAT_COV_SINGULAR_3`: a group's covariance matrix is singular, so the χ² test is NaN.

    These are ours:

    - `ROUNDED`: rounding to an integer changed a weight or frequency.
    - `GROUP_COLUMN`: you gave `variables` but no `group_column`, and the last column, which we
      take, is not column `len(variables)`, which IMSL would take.
    - `NEARLY_SINGULAR`: a covariance matrix is nearly singular.

    Examples:
        >>> import warnings
        >>> from nagshim import imsl
        >>> with warnings.catch_warnings(record=True) as caught:
        ...     warnings.simplefilter("always")
        ...     result = imsl.discr_analysis([[0, 1], [2, 1], [4, 2], [6, 2], [5, 9]], 2)
        >>> caught[0].message.code
        'STAT_BAD_OBS_1'
    """


@dataclass(frozen=True, eq=False)
class DiscrAnalysis:
    """The result of `discr_analysis`: IMSL's output keywords, for n rows, p variables and g groups.

    Attributes:
        prior_output: (g,) the priors used.
        group_counts: (g,) each group's sum of frequencies.
        means: (g, p) the groups' means.
        covariances: (g + 1, p, p) each group's matrix, and then the pooled one. Methods 3 and 6
            give only the pooled one, as (1, p, p).
        coefficients: (g, 1 + p) the linear functions. The constant comes first, and includes
            the log prior.
        class_member: (n,) the allocated groups; 0 for a row that is not classified.
        class_table: (g, g) the number of rows, whatever their frequency, of known group i that
            are allocated to group j.
        prob: (n, g) the posteriors; 0 for a row that is not classified.
        mahalanobis: (g, g) the squared distances between the means. The quadratic methods use
            group i's covariance matrix in row i.
        stats: (2g + 6,) in order: the pooled degrees of freedom; χ², its degrees of freedom and
            its p-value, for the test of equal covariance matrices; the log determinant of each
            group's matrix, and of the pooled one; each group's sum of weights, and their total.
            What is not computed is NaN.
        nmissing: the number of rows with a NaN in any column that is used.

    Examples:
        >>> from nagshim import imsl
        >>> result = imsl.discr_analysis([[0, 1], [2, 1], [4, 2], [6, 2]], 2)
        >>> result.means.round(4).tolist(), result.class_member.tolist()
        ([[1.0], [5.0]], [1, 1, 2, 2])
    """

    prior_output: Floats
    group_counts: Integers
    means: Floats
    covariances: Floats
    coefficients: Floats
    class_member: Integers
    class_table: Integers
    prob: Floats
    mahalanobis: Floats
    stats: Floats
    nmissing: int


def _position(name: str, value: Any, start: int, stop: int) -> int:
    with suppress(TypeError):
        if start <= operator.index(value) < stop:
            return operator.index(value)
    raise DataError(f"{name} is {value!r}; it must be an integer from {start} to {stop - 1}")


def _columns(
    cases: Cases, variables: Sequence[int | str] | None, **roles: int | str | None
) -> tuple[list[int], dict[str, int]]:
    """Return the variables' columns, and any columns of the groups, frequencies and weights."""
    width = cases.rows.width

    def position(name: str, column: int | str) -> int:
        if isinstance(column, str) and cases.columns:
            if column not in cases.columns:
                raise DataError(f"x has no column {column!r}; it has {list(cases.columns)}")
            return cases.columns.index(column)
        return _position(name, column, 0, width)

    if roles["group_column"] is None:
        roles["group_column"] = width - 1
    taken = {
        name: position(name, column)
        for name, column in roles.items()
        if column is not None and (column != -1 or name == "group_column")
    }
    if variables is None:
        variables = [column for column in range(width) if column not in taken.values()]
    chosen = [position("an element of variables", column) for column in variables]
    used = [*chosen, *taken.values()]
    if not chosen:
        raise DataError("no column is left for the variables")
    if twice := [column for column in used if used.count(column) > 1]:
        raise DataError(f"column {twice[0]} is used twice: variables are {chosen}, and {taken}")
    return chosen, taken


def _about_rows(code: str, rows: Flags, describe: Callable[[int], str]) -> list[str]:
    found = np.flatnonzero(rows).tolist()
    notes = [f"{code}: row {row} {describe(row)}" for row in found[:_MOST_WARNINGS_OF_A_KIND]]
    if len(found) > len(notes):
        notes.append(f"{code}: the same holds for {len(found) - len(notes)} more rows")
    return notes


def _whole_amounts(x: Floats, column: int | None, name: str, notes: list[str]) -> Floats:
    if column is None:
        return np.ones(len(x))
    given = x[:, column].astype(np.float64)
    if (bad := (given < 0) | np.isinf(given)).any():
        row = int(bad.argmax())
        raise DataError(f"row {row} has {name} {given[row]}; it must be finite and not negative")
    rounded = np.floor(given + 0.5)
    changed = np.flatnonzero(np.abs(rounded - given) > 0)
    if len(changed):
        row = changed[0]
        notes.append(
            f"ROUNDED: {len(changed)} values of the {name} were rounded to integers, first"
            f" {given[row]} to {rounded[row]:.0f} in row {row}"
        )
    return rounded


@dataclass(frozen=True, eq=False)
class _Rows:
    sample: Sample
    known: Integers  # Group numbers from 0, or -1 where not valid.
    classified: Flags
    nmissing: int


def _read_rows(
    x: Floats,
    n_groups: int,
    chosen: list[int],
    roles: dict[str, int],
    left_out: bool,
    notes: list[str],
) -> _Rows:
    rows = Rows(x, np.array(chosen))
    if bad := Cases(rows).first_bad(drop=True):
        raise DataError(f"row {bad[0]}, column {chosen[bad[1]]} is {bad[2]}")
    incomplete = Cases(rows).incomplete()
    numbers = x[:, roles["group_column"]].astype(np.float64)
    frequencies = _whole_amounts(x, roles.get("frequency_column"), "frequency", notes)
    weights = _whole_amounts(x, roles.get("weight_column"), "weight", notes)
    valid = (numbers >= 1) & (numbers <= n_groups) & (numbers == np.floor(numbers))
    counted = (frequencies > 0) & (weights > 0)
    notes += _about_rows(
        "STAT_BAD_OBS_1",
        ~valid & ~np.isnan(numbers),
        lambda row: f"has group number {numbers[row]:g}, not one of 1 to {n_groups}; it is ignored",
    )
    if left_out:
        notes += _about_rows(
            "STAT_BAD_OBS_2",
            ~valid,
            lambda row: f"has group number {numbers[row]:g}, so it cannot be left out",
        )
        notes += _about_rows(
            "STAT_BAD_OBS_3",
            valid & ~counted,
            lambda row: (
                f"has weight {weights[row]:g} and frequency {frequencies[row]:g},"
                " so it cannot be left out"
            ),
        )
    known = np.where(valid, numbers - 1, -1).astype(np.intp)
    training = valid & counted & ~incomplete
    missing = incomplete | np.isnan(numbers) | np.isnan(frequencies) | np.isnan(weights)
    sample = Sample(rows, np.where(training, known, n_groups), n_groups, weights, frequencies)
    return _Rows(sample, known, training if left_out else ~incomplete, int(missing.sum()))


def _fatal(singular: Singular, group_numbers: list[int], chosen: Names) -> ImslError:
    kind = 4 if singular.left_out is not None else 2 if singular.group is None else 1
    cause = describe_singular(singular, group_numbers, chosen)
    return ImslError(f"STAT_COV_SINGULAR_{kind}: {cause}")


def _statistics(summary: Summary, estimates: Estimates, method: int, notes: list[str]) -> Floats:
    count = summary.n_groups
    test, logs = np.full(3, np.nan), np.full(count, np.nan)
    if method not in _POOLED_ONLY_METHODS:
        for at, group in enumerate(summary.occupied):
            with suppress(Singular):
                logs[group] = log_determinant(estimates.factors_of(slice(at, at + 1)))[0]
        notes += [
            f"STAT_COV_SINGULAR_3: the covariance of group {group + 1} is singular, so stats[1]"
            " and stats[3] are NaN"
            for group in np.flatnonzero(np.isnan(logs))[:_MOST_WARNINGS_OF_A_KIND]
        ]
        test[1] = homogeneity_df(count, summary.width)
        if not np.isnan(logs).any():
            test[:] = box_test(summary.sizes, estimates.all_factors())[:3]
    pooled_log, weights = log_determinant(estimates.pooled_factor), summary.weights
    return np.hstack([summary.degrees_of_freedom, test, logs, pooled_log, weights, weights.sum()])


def _analyse(
    rows: _Rows,
    summary: Summary,
    estimates: Estimates,
    priors: Floats,
    method: int,
    notes: list[str],
) -> DiscrAnalysis:
    count, occupied, pooled = len(priors), summary.occupied, method not in _QUADRATIC_METHODS
    constants, slopes = estimates.linear_functions()
    if not pooled and len(occupied) < count:
        empty = summary.counts.argmin() + 1
        raise ImslError(
            f"STAT_COV_SINGULAR_1: the covariance of group {empty} is singular: no rows"
        )

    if method > 3:
        codes = np.searchsorted(occupied, rows.sample.codes)
        sample = replace(rows.sample, codes=codes, n_groups=len(occupied))
        out = LeaveOneOut(estimates, [sample], pooled, priors[occupied]).allocate()
    else:
        out = Allocation.blank(len(rows.known), len(occupied))
        estimates.rule(pooled, priors[occupied]).allocate(rows.sample.rows, out)
    member = np.where(rows.classified & (out.groups >= 0), occupied[out.groups] + 1, 0)
    prob = np.zeros((len(member), count))
    prob[:, occupied] = np.where(member[:, None] > 0, out.posteriors, 0.0)
    tabled = (member > 0) & (rows.known >= 0)
    table = np.bincount(rows.known[tabled] * count + member[tabled] - 1, minlength=count**2)

    def for_all_groups(values: Floats) -> Floats:
        spread = np.full((count, values.shape[1]), np.nan)
        spread[occupied] = values
        return spread

    groups = range(0 if method in _POOLED_ONLY_METHODS else count)
    matrices = [covariance(summary.factor(at), summary.sizes[at] - 1) for at in groups]
    matrices.append(covariance(summary.within, summary.degrees_of_freedom))
    constants += np.log(priors[occupied])
    return DiscrAnalysis(
        prior_output=priors,
        group_counts=summary.sizes.astype(np.int64),
        means=for_all_groups(summary.means[occupied]),
        covariances=np.array(matrices),
        coefficients=for_all_groups(np.column_stack([constants, slopes])),
        class_member=member,
        class_table=table.reshape(count, count),
        prob=prob,
        mahalanobis=for_all_groups(for_all_groups(estimates.metric(pooled).between_means()).T),
        stats=_statistics(summary, estimates, method, notes),
        nmissing=rows.nmissing,
    )


def discr_analysis(
    x: ArrayLike,
    n_groups: int,
    *,
    method: int = 1,
    prior: str | ArrayLike = "equal",
    variables: Sequence[int | str] | None = None,
    group_column: int | str | None = None,
    frequency_column: int | str | None = None,
    weight_column: int | str | None = None,
) -> DiscrAnalysis:
    """Fit a linear or quadratic discriminant rule to the rows of `x`, and classify them.

    A row with NaN, a bad group number, or a weight or frequency of 0 takes no part in the
    estimates. Methods 1 to 3 still classify it if its variables are complete.

    Args:
        x: a matrix or table that holds the variables and the group numbers. The arguments below
            give its columns by position, from 0, or by a table's names.
        n_groups: the number of groups, which are numbered from 1.
        method: 1 for the linear rule, 2 for the quadratic, or 3 for the linear with the pooled
            matrix only. 4, 5 and 6 are the same, but leave each row out before classifying it.
        prior: 'equal', 'proportional', or `n_groups` probabilities.
        variables: the variables' columns; by default all that have no other use.
        group_column: the column of group numbers; by default the last.
        frequency_column: the column of frequencies, or None or -1 for none. They are rounded to
            integers, and a negative one is an error.
        weight_column: the column of weights, to which the same applies.

    Returns:
        The estimates and the classification, under the names of IMSL's output keywords.

    Raises:
        ImslError: if a covariance matrix that the method needs is singular.

    Examples:
        >>> import numpy as np
        >>> from nagshim import datasets, imsl
        >>> x = np.column_stack([datasets.iris().x, np.repeat([1, 2, 3], 50)])
        >>> imsl.discr_analysis(x, 3).class_table.tolist()
        [[50, 0, 0], [0, 48, 2], [0, 1, 49]]
    """
    cases = read_cases(x, warns=False)
    matrix = cases.rows.matrix
    if not len(matrix) or matrix.shape[1] < 2:
        raise DataError(f"x has shape {np.shape(x)}; it must be a matrix with a row for each case")
    method = _position("method", method, 1, 7)
    n_groups = _position("n_groups", n_groups, 2, 1 << 31)
    chosen, roles = _columns(
        cases,
        variables,
        group_column=group_column,
        frequency_column=frequency_column,
        weight_column=weight_column,
    )
    cases.warn_of_codes(chosen)
    names = tuple(cases.columns[at] for at in chosen) if cases.columns else tuple(chosen)
    notes: list[str] = []
    if group_column is None and variables is not None and len(chosen) != roles["group_column"]:
        notes.append(
            f"GROUP_COLUMN: the groups are read from the last column, {roles['group_column']},"
            f" where IMSL would take column {len(chosen)}; pass group_column to say which"
        )
    try:
        with explained((), names):
            rows = _read_rows(matrix, n_groups, chosen, roles, method > 3, notes)
            summary = rows.sample.summarise()
            if not summary.n_occupied:
                raise _fatal(Singular(None, 0, "few cases"), [], names)
            priors = read_priors(prior, range(1, n_groups + 1), summary.sizes)
            policy = RankPolicy(cases.epsilons).restricted(np.array(chosen))
            estimates = Estimates(summary.without_empty_groups(), 0.0, policy)
            numbers = (summary.occupied + 1).tolist()
            pooled = method not in _QUADRATIC_METHODS
            if complaint := near_singularity(estimates, numbers, names, pooled):
                notes.append(f"NEARLY_SINGULAR: {complaint}")
            try:
                return _analyse(rows, summary, estimates, priors, method, notes)
            except Singular as singular:
                raise _fatal(singular, numbers, names) from None
    finally:
        # Also before a fatal error, which ignored rows may explain.
        for note in notes:
            warn(ImslWarning(note))
