"""Applies a rule to new cases, or to the rows that a model keeps."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ..core.discriminant.leave_one_out import LeaveOneOut
from ..core.discriminant.rules import Allocation, Rule
from ..core.numerics.arrays import Flags, Floats
from ..core.numerics.sample import Sample
from ..tables.cases import Cases
from ..tables.chunked import read_rows
from ..tables.errors import DataError
from ..tables.inputs import Names
from ..tables.labels import label_array
from ..tables.outputs import end_to_end, labelled
from .decision import Decision
from .errors import explained
from .fitted import Fitted
from .options import RuleOptions
from .results.classification import Classification, Known


def _result(
    out: Allocation,
    labels: Names,
    decision: Decision,
    omit: Flags | None,
    index: Any,
    order: Any,
    first_row: int = 0,
    known: Known | None = None,
) -> Classification:
    rows = None if omit is None else np.flatnonzero(~omit)
    kept = slice(None) if rows is None else rows
    index = None if index is None else index[kept]
    if known is not None:
        known = Known(known.codes[kept], None if known.cases is None else known.cases[kept])
    posteriors, logs, atypicality = (
        None if values is None else labelled(values[kept], index, labels)
        for values in (out.posteriors, out.log_posteriors, out.atypicality)
    )
    return Classification(
        labels,
        labelled(label_array(labels)[decision.choose(out, kept)], index),
        posteriors,
        logs,
        atypicality,
        None if rows is None else rows + first_row,
        _known=known,
        _origin=(len(out.groups), order),
        _priors=decision.priors,
    )


def _allocate(
    rule: Rule, labels: Names, decision: Decision, atypicality: bool, drop: bool, cases: Cases
) -> Classification:
    out = Allocation.blank(cases.rows.count, len(labels), atypicality)
    dropped = np.zeros(cases.rows.count, bool) if drop else None
    if cases.rows.count:
        with explained(labels, cases.columns):
            rule.allocate(cases.rows, out)
        if out.groups.min() < 0:
            dropped = cases.unusable(drop)
            failed = out.groups < 0 if dropped is None else (out.groups < 0) & ~dropped
            if failed.any():
                raise DataError(f"the distances of {cases.name_row(int(failed.argmax()))} overflow")
    return _result(out, labels, decision, dropped, cases.index, cases.order, cases.first_row)


def classify(
    fitted: Fitted, rule: Rule, decision: Decision, x: Any, atypicality: bool, drop: bool
) -> Classification:
    labels, cases = fitted.labels, read_rows(x, fitted.training.layout)
    allocate = partial(_allocate, rule, labels, decision, atypicality, drop)
    if isinstance(cases, Cases):
        return allocate(cases)
    kinds: dict[str, tuple[Any, ...]] = {"groups": (label_array(labels).dtype,)}
    kinds["posteriors"] = kinds["log_posteriors"] = (float, len(labels))
    if atypicality:
        kinds["atypicality"] = (float, len(labels))
    if drop:
        kinds["rows"] = (np.intp,)
    lazy = cases.map(lambda chunk: vars(allocate(chunk)), drop, kinds)
    return Classification(labels, **lazy, _origin=(cases.count, None), _priors=decision.priors)


def _cases(sample: Sample) -> Floats:
    """Return the number of cases that each row stands for: 0 if it took no part in the fit."""
    taking_part = sample.keys(slice(0, sample.rows.count)) < sample.n_groups
    return np.where(taking_part, 1.0 if sample.frequencies is None else sample.frequencies, 0.0)


def kept_samples(fitted: Fitted) -> list[Sample]:
    if fitted.training.rows is None:
        raise DataError(
            "this needs the training rows, which a model does not keep when it is fitted"
            " from Dask or with keep_data=False, made from summaries, or loaded from a file"
        )
    return fitted.training.samples()


def _kept_result(
    fitted: Fitted, decision: Decision, samples: list[Sample], out: Allocation
) -> Classification:
    """Return the training rows' classification, less dropped rows and unusable ones of weight 0."""
    portions, omit, start = fitted.training.rows or (), out.groups < 0, 0
    for portion in portions:
        if portion.dropped is not None:
            omit[start : start + len(portion.dropped)] |= portion.dropped
        start += portion.sample.rows.count
    weighted = any(sample.masses(slice(0)) is not None for sample in samples)
    known = Known(
        np.concatenate([sample.codes for sample in samples]),
        np.concatenate([_cases(sample) for sample in samples]) if weighted else None,
    )
    index = end_to_end([portion.index for portion in portions])
    dropped = omit if omit.any() else None
    return _result(out, fitted.labels, decision, dropped, index, index, known=known)


def reclassify(fitted: Fitted, rule: Rule, decision: Decision, atypicality: bool) -> Classification:
    with fitted.analysing():
        samples, start = kept_samples(fitted), 0
        out = Allocation.blank(sum(s.rows.count for s in samples), len(fitted.labels), atypicality)
        for sample in samples:
            rule.allocate(sample.rows, out.part(start, sample.rows.count))
            start += sample.rows.count
        return _kept_result(fitted, decision, samples, out)


def leave_one_out(fitted: Fitted, options: RuleOptions, decision: Decision) -> Classification:
    estimates = fitted.estimates_for(options)
    with fitted.analysing(options.matrices, leaving_out=True):
        samples = kept_samples(fitted)
        rule = options.pooled, decision.priors, options.variates
        out = LeaveOneOut(estimates, samples, *rule).allocate()
        return _kept_result(fitted, decision, samples, out)
