"""g03dc: posterior probabilities, allocation and atypicality."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...core.discriminant.rules import Allocation, Rule
from ...core.numerics.arrays import Floats, Integers, Rows, as_slice, first_true
from ..call import Call
from ..catalogue import MACHINE_PRECISION, Code, on_entry
from ..checks import require_finite, selected_columns
from .packing import referenced_gc, stored_metric

# Legacy programs often allocate one row per call, where checking and inverting the same model
# again would be most of the time. The last few models are kept, and recognised by their bytes.
# The limits (rows, doubles in a model, models) are judgements: they trade speed against memory.
_FEW_ROWS = 256
_LARGEST_KEPT_GC = 1 << 18
_MODELS_KEPT = 4


class _Prepared(NamedTuple):
    key: object
    rule: Rule
    columns: Integers | slice | None
    priors: Floats


_recent: tuple[_Prepared, ...] = ()


def _check_counts(call: Call, nig: Integers, pooled: bool, nvar: int) -> None:
    if (group := first_true(nig <= (0 if pooled else nvar))) is not None:
        found = f"{call.element('nig', group)} = {nig[group]}"
        rule = "covariance matrices, every element of nig must be >"
        if pooled:
            raise on_entry(Code.NE_INTARR, found, f"with equal {rule} 0")
        raise on_entry(
            Code.NE_INTARR_INT, f"{found} while nvar = {nvar}", f"with unequal {rule} nvar"
        )
    total = sum(nig.tolist())
    if pooled and total <= len(nig) + nvar:
        raise on_entry(
            Code.NE_GROUP_SUM,
            f"the sum of nig = {total} while ng = {len(nig)} and nvar = {nvar}",
            "with equal covariance matrices, the sum must be > ng + nvar",
        )


def _check_priors(call: Call, prior: Floats) -> None:
    if (group := first_true(~((prior > 0) & (prior < math.inf)))) is not None:
        raise on_entry(
            Code.NE_REALARR,
            f"{call.element('prior', group)} = {prior[group]}",
            "every prior probability must be finite and > 0",
        )
    total = math.fsum(prior) if prior.max() <= 2 else sum(prior.tolist())
    if abs(1.0 - total) > 10 * MACHINE_PRECISION:
        raise on_entry(
            Code.NE_PRIOR_SUM,
            f"the sum of prior = {total}",
            "the sum must be within 10 * machine precision of 1",
        )


def discrim_group(call: Call) -> None:
    global _recent
    predictive = call.option("type") == "P"
    pooled = call.option("equal") == "E"
    priors = call.option("priors")
    nvar, ng, nobs = call.at_least("nvar", 1), call.at_least("ng", 2), call.at_least("nobs", 1)
    m = call.at_least("m", nvar, "nvar")
    x = call.array("x")
    gmean = call.array("gmean")
    p = call.array("p")
    ati = call.array("ati") if call.flag("atiq") else None
    out = Allocation(call.array("iag"), p, None, ati, 1)
    nig, isx = call.array("nig"), call.array("isx")
    packed = referenced_gc(call, pooled, nvar)
    det = None if pooled else call.array("det")
    prior = None if priors == "E" else call.array("prior")
    given = prior if priors == "I" else None

    def prepare(key: object) -> _Prepared:
        columns = selected_columns(isx, nvar, "nvar")
        _check_counts(call, nig, pooled, nvar)
        if given is not None:
            _check_priors(call, given)
        metric = stored_metric(call, pooled, gmean, packed)
        if det is not None:
            require_finite(call, "det", det)
        sizes = nig.astype(np.float64)
        shares = sizes / sizes.sum() if priors == "P" else np.full(ng, 1.0 / ng)
        rule = Rule(metric, sizes, sizes, det, shares if given is None else given, predictive)
        return _Prepared(key, rule, None if nvar == m else as_slice(columns), shares)

    if nobs > _FEW_ROWS or len(packed) + gmean.size > _LARGEST_KEPT_GC:
        prepared = prepare(None)
    else:
        key = (
            (predictive, pooled, priors, nvar, nig.dtype, isx.dtype),
            (nig.tobytes(), isx.tobytes(), gmean.tobytes(), packed.tobytes()),
            det is None or det.tobytes(),
            given is None or given.tobytes(),
        )
        for prepared in _recent:
            if prepared.key == key:
                break
        else:
            prepared = prepare(key)
            _recent = (prepared, *_recent[: _MODELS_KEPT - 1])

    prepared.rule.allocate(Rows(x, prepared.columns), out)
    if prior is not None and given is None:
        prior[:] = prepared.priors
