"""Chapter M01's routines. Fortran's work on the elements m1 to m2, and C's on all n."""

from __future__ import annotations

import numpy as np

from ...core.descriptive import ordering
from ...core.numerics.arrays import Integers, first_true
from ..call import Call
from ..catalogue import Code, on_entry

_LARGEST_SIZE = 2**53
_LONGEST_STRING = 255


def _span(call: Call, first_name: str, last_name: str) -> slice:
    first = call.at_least(first_name, 1)
    return slice(first - 1, call.at_least(last_name, first, first_name))


def _elements(call: Call, least: int = 1) -> slice:
    if not call.takes("n"):
        return _span(call, "m1", "m2")
    n = call.integer("n") % 2**64  # A size_t arrives as a signed word.
    if n > _LARGEST_SIZE:
        raise on_entry(Code.NE_INT_ARG_GT, f"n = {n}", "n <= 2**53, and not a negative number cast")
    return slice(0, call.at_least("n", least))


def _is_descending(call: Call) -> bool:
    return call.option("order") != "A"


def _store_ranks(call: Call, span: slice, order: Integers) -> None:
    call.array("irank")[span][order] = np.arange(span.start + 1, span.stop + 1)


def _checked_inverse(call: Call, name: str, span: slice, first: int) -> Integers:
    """Return the 0-based inverse of an argument, which must permute first, first + 1, ..."""
    values = call.array(name)[span]
    last = first + len(values) - 1
    rule = f"each of {first} to {last} must occur once"
    if (at := first_true((values < first) | (values > last))) is not None:
        found = f"{call.element(name, span.start + at)} = {values[at]}"
        raise on_entry(Code.NE_BAD_RANK, found, rule, ifail=2)
    places = values.astype(np.intp) - first
    inverse = ordering.inverse_permutation(places)
    if (inverse < 0).any():
        at = int((inverse[places] != np.arange(len(places))).argmax())
        found = f"{call.element(name, span.start + at)} = {values[at]}, which is repeated"
        raise on_entry(Code.NE_BAD_RANK, found, rule, ifail=3)
    return inverse


def realvec_sort(call: Call) -> None:
    span, descending = _elements(call), _is_descending(call)
    ordering.sort(call.array("rv")[span], descending)


def realvec_rank(call: Call) -> None:
    span, descending = _elements(call), _is_descending(call)
    _store_ranks(call, span, ordering.order_of_numbers(call.array("rv")[span], descending))


def intvec_rank(call: Call) -> None:
    span, descending = _elements(call), _is_descending(call)
    _store_ranks(call, span, ordering.order_of_numbers(call.array("iv")[span], descending))


def charvec_rank(call: Call) -> None:
    span, key = _elements(call), _span(call, "l1", "l2")
    strings = call.characters("ch")
    length = strings.shape[1]
    call.bounded("l2", "<=", length, "len(ch)")
    descending = _is_descending(call)
    if length > _LONGEST_STRING:
        rule = f"len(ch) <= {_LONGEST_STRING}"
        raise on_entry(Code.NE_INT_ARG_GT, f"len(ch) = {length}", rule, ifail=3)
    _store_ranks(call, span, ordering.order_of_strings(strings[span, key], descending))


def intmat_rank_rows(call: Call) -> None:
    span, columns = _elements(call), _span(call, "n1", "n2")
    keys = call.array("im")[span, columns]
    _store_ranks(call, span, ordering.order_of_rows(keys, _is_descending(call)))


def realvec_rank_rearrange(call: Call) -> None:
    span = _elements(call)
    values = call.array("rv")[span]
    values[:] = values[_checked_inverse(call, "irank", span, span.start + 1)]


def permute_invert(call: Call) -> None:
    span = _elements(call, least=0)
    first = span.start + 1 if call.signature.fortran else 0
    call.array("ranks")[span] = _checked_inverse(call, "ranks", span, first) + first
