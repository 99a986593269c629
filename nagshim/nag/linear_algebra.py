"""Recognises the BLAS and LAPACK, which NAG's library contains and ours does not."""

from __future__ import annotations

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

ADVICE = (
    "the BLAS and LAPACK, and most routines of F06 to F08, need no Python: link with -llapack"
    " -lblas, and declare them with nagshim.supply.compiled; see docs/guide/supplying.md"
)


@cache
def standard_names() -> frozenset[str]:
    """Return the names of the BLAS and LAPACK, from the lists that SciPy installs."""
    scipy = find_spec("scipy")
    lists = Path(scipy.origin).parent.glob("linalg/cython_*.pxd") if scipy and scipy.origin else ()
    text = "".join(path.read_text("utf-8") for path in lists)
    return frozenset(re.findall(r"^cdef \w+ (\w+)\(", text, re.MULTILINE))


def is_linear_algebra(name: str) -> bool:
    """Return whether a name or symbol is of the BLAS, LAPACK or chapters F06 to F08."""
    name = name.removesuffix("_")
    return (
        bool(re.fullmatch(r"f0[678][a-z]{3}|nagf_(blas|lapack)\w+", name))
        or name in standard_names()
    )
