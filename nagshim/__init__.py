"""A free replacement for the NAG Library's multivariate chapter, G03. Not affiliated with NAG.

`fit` is the way in from Python. `mv`, `imsl`, `macanova` and `sklearn` follow other packages'
interfaces, `datasets` has example data, `testing` compares a program's output with stored
results, and `supply` adds routines for C and Fortran programs. Every other module is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "1.3.0"
__all__ = [
    "CanonicalVariates",
    "Classification",
    "DataError",
    "DataWarning",
    "Model",
    "SingularError",
    "fit",
    "from_summaries",
    "library_path",
    "load",
    "robust_weights",
]

if TYPE_CHECKING:
    from .analysis.errors import SingularError
    from .analysis.model import Model, fit, load
    from .analysis.published import from_summaries
    from .analysis.results.classification import Classification
    from .analysis.results.variates import CanonicalVariates
    from .analysis.robust import robust_weights
    from .tables.errors import DataError, DataWarning
    from .toolchain.layout import library_path
else:
    # Imported on first use: the build has no NumPy, and the C path wants none of these.
    _HOMES = {
        "CanonicalVariates": "analysis.results.variates",
        "Classification": "analysis.results.classification",
        "DataError": "tables.errors",
        "DataWarning": "tables.errors",
        "Model": "analysis.model",
        "SingularError": "analysis.errors",
        "fit": "analysis.model",
        "from_summaries": "analysis.published",
        "robust_weights": "analysis.robust",
        "library_path": "toolchain.layout",
        "load": "analysis.model",
    }
    _MODULES = ("datasets", "imsl", "macanova", "mv", "sklearn", "supply", "testing")

    def __getattr__(name: str) -> object:
        if name in _MODULES:
            return import_module(f".{name}", __name__)
        if name in _HOMES:
            return getattr(import_module(f".{_HOMES[name]}", __name__), name)
        raise AttributeError(f"module 'nagshim' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
