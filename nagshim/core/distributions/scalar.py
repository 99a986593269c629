"""SciPy's special functions for single floats, without the cost of calling a ufunc."""

from __future__ import annotations

from collections.abc import Callable

from scipy.special import cython_special


def _for_doubles(name: str) -> Callable[..., float]:
    """Return a function's double-precision version. Which have others varies with SciPy."""
    function = getattr(cython_special, name)
    chosen: Callable[..., float] = getattr(function, "__signatures__", {}).get("double", function)
    return chosen


betainc = _for_doubles("betainc")
betaincc = _for_doubles("betaincc")
betaincinv = _for_doubles("betaincinv")
erfinv = _for_doubles("erfinv")
fdtri = _for_doubles("fdtri")
gammainc = _for_doubles("gammainc")
gammaincc = _for_doubles("gammaincc")
gammaincinv = _for_doubles("gammaincinv")
ndtri = _for_doubles("ndtri")
stdtrit = _for_doubles("stdtrit")
