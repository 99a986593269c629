"""g03da: group means, covariance factors and the test of their equality."""

from __future__ import annotations

import numpy as np

from ...core.discriminant.estimates import Estimates
from ...core.discriminant.hypotheses import box_test
from ...core.errors import Singular
from ...core.numerics.factor import log_determinant
from ...core.numerics.summary import Summary
from ..call import Call
from ..catalogue import Code, Failure, on_entry
from ..checks import weight_option
from .packing import pack
from .training import training_summary


def _check_sizes(summary: Summary) -> None:
    nvar = summary.width
    if min(summary.sizes.tolist()) <= 1 or min(summary.counts.tolist()) < nvar:
        group = int(((summary.sizes <= 1) | (summary.counts < nvar)).argmax())
        members, size = summary.counts[group], summary.sizes[group]
        if members < nvar and size >= 1:
            raise on_entry(
                Code.NE_GROUP_VAR,
                f"group {group + 1} has {members} members while nvar = {nvar}",
                "each group needs at least nvar members",
            )
        raise on_entry(
            Code.NE_GROUP_OBSERV,
            f"group {group + 1} has {size:g} effective observations",
            "each group needs more than 1",
        )


def _rank_failure(singular: Singular, call: Call) -> Failure:
    column = np.flatnonzero(call.array("isx") > 0)[singular.column] + 1
    cause = {
        "constant": f"Column {column} of x is constant",
        "collinear": f"Column {column} of x is a linear combination of earlier ones",
        "few cases": f"There are too few observations for {call.integer('nvar')} variables",
    }[singular.cause]
    if singular.group is None:
        return Failure(
            Code.NE_VAR_RANK, "The variables are not of full rank.", f"{cause} within the groups."
        )
    return Failure(
        Code.NE_GROUP_VAR_RANK,
        f"The variables in group {singular.group + 1} are not of full rank.",
        f"{cause} in that group.",
    )


def discrim(call: Call) -> None:
    call.at_least("n", 1)
    nvar = call.at_least("nvar", 1)
    call.at_least("ng", 2)
    call.at_least("m", nvar, "nvar")
    weight = weight_option(call)
    x = call.array("x")
    gmean = call.array("gmean")
    nig, det = call.array("nig"), call.array("det")
    gc = call.array("gc")
    stat, df, sig = call.array("stat"), call.array("df"), call.array("sig")

    summary = training_summary(call, x, "nvar", weight)
    _check_sizes(summary)
    try:
        factors = Estimates(summary).all_factors()
    except Singular as singular:
        raise _rank_failure(singular, call) from None
    test, logs = box_test(summary.sizes, factors), log_determinant(factors[1:])

    pack(gc, factors)
    nig[:], gmean[:], det[:] = summary.counts, summary.means, logs
    stat[...], df[...], sig[...] = test.statistic, test.df, test.p_value
