"""Checks on array contents that several routines share."""

from __future__ import annotations

import math

import numpy as np

from ..core.errors import NotFinite, Overflow
from ..core.numerics.arrays import Floats, Integers
from .call import Call
from .catalogue import Code, Failure, on_entry


def selected_columns(isx: Integers, count: int, count_name: str) -> Integers:
    columns = np.array([at for at, flag in enumerate(isx.tolist()) if flag > 0], np.intp)
    if len(columns) != count:
        raise on_entry(
            Code.NE_VAR_INCL_INDICATED,
            f"{count_name} = {count} while isx selects {len(columns)} variables",
            f"exactly {count_name} elements of isx must be > 0",
        )
    return columns


def not_finite(call: Call, name: str, value: float, *index: int) -> Failure:
    place = f" (row {index[0] + 1}, {call.column(name, index[1])})" if len(index) == 2 else ""
    return on_entry(
        Code.NE_NOT_FINITE,
        f"{call.element(name, *index)} = {value}{place}",
        "every value that is used must be finite",
    )


def require_finite(call: Call, name: str, values: Floats, start: int = 0) -> None:
    """Raise Failure at the first NaN or infinity. `values` is the argument from `start` on."""
    finite = np.isfinite(values)
    if not finite.all():
        index = np.argwhere(~finite)[0].tolist()
        raise not_finite(call, name, values[tuple(index)], start + index[0], *index[1:])


def finite_real(call: Call, name: str) -> float:
    value = call.real(name)
    if not math.isfinite(value):
        raise on_entry(Code.NE_NOT_FINITE, f"{name} = {value}", f"{name} must be finite")
    return value


def overflow(what: str, remedy: str = "the data") -> Failure:
    """Return an overflow error. `what` says which values overflow; `remedy`, what to rescale."""
    constraint = f"Constraint: they must stay below 1.8e308; rescale {remedy}."
    return Failure(Code.NE_NOT_FINITE, f"{what}.", constraint)


def too_large(names: str) -> Failure:
    return overflow(f"The values of {names} are so large that the results may overflow")


def svd_failed(sizes: str, code: Code = Code.NE_SVD_NOT_CONV) -> Failure:
    return Failure(code, f"A singular value decomposition did not converge, with {sizes}.")


def weight_option(call: Call) -> str:
    """Return the `weight` option's letter; without that argument, W if wt is given, else U."""
    return call.option("weight") if call.takes("weight") else "W" if call.given("wt") else "U"


def weight_array(call: Call, weight: str) -> Floats | None:
    if weight != "U" and not call.given("wt"):
        raise on_entry(
            Code.NE_WT_ARGS, "weight asks for weights, but wt is null", "wt must hold n weights"
        )
    return None if weight == "U" else call.array("wt")


def check_weights(call: Call, wt: Floats | None) -> None:
    if wt is not None and not 0 <= wt.min() <= wt.max() < math.inf:
        row = int(np.argmin((wt >= 0) & (wt < math.inf)))
        raise on_entry(
            Code.NE_NEG_WEIGHT_ELEMENT,
            f"{call.element('wt', row)} = {wt[row]} (row {row + 1})",
            "every weight must be finite and >= 0",
        )


class refusing_non_finite:
    """A context that turns NotFinite and Overflow in a data matrix's `columns` into NAG errors."""

    def __init__(self, call: Call, name: str, columns: Integers) -> None:
        self._call, self._name, self._columns = call, name, columns

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, NotFinite):
            column = int(self._columns[error.column])
            raise not_finite(self._call, self._name, error.value, error.row, column) from None
        if isinstance(error, Overflow):
            raise overflow(f"The sums of {self._name} or wt overflow") from None
