"""The assertions that all families share: how a call ended, and how near two results are."""

import re

from numpy.testing import assert_allclose

SIX_PLACES = 6e-7  # The `atol` for expected values written to six decimals.


def assert_exit(library, result, code, ifail, text="", *, touched=None):
    """Assert that a call ended with `ifail` in Fortran, or with `code` and `text` in C.

    Fortran's quiet exit gives only the number. `touched` names all the outputs that the call
    wrote, apart from the options structure.
    """
    if library.fortran:
        assert result.ifail == ifail, vars(result)
    else:
        assert result.code == code, vars(result)
        assert text in result.message, result.message
        assert result.ok or re.fullmatch(rf"{code}:(\n  \S.*)+", result.message), result.message
    if touched is not None:
        assert result.touched - {"options"} == set(touched), result.touched


def assert_close(found, expected, *, rtol=None, atol=None, equal_nan=False):
    """Assert that |found − expected| ≤ atol + rtol × |expected| everywhere.

    A tolerance that is left out is zero. With neither, they are rtol=1e-10 and atol=1e-14.
    """
    if rtol is None and atol is None:
        rtol, atol = 1e-10, 1e-14
    assert_allclose(found, expected, rtol or 0, atol or 0, equal_nan=equal_nan)
