"""The first Python that the bridge runs.

Its text is compiled into the bridge, because nagshim cannot be imported until it has run.
"""

import os
import site
import sys
from importlib.util import find_spec


def _import_with_serial_blas() -> None:
    """Keep NumPy's private OpenBLAS from ever starting threads in the host."""
    name = "OPENBLAS_NUM_THREADS"
    before = os.environ.get(name)
    os.environ[name] = "1"
    try:
        import scipy.special  # noqa: F401

        from nagshim.core import parallel
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before
    parallel.blas.always_serial = True


def prepare(site_packages: str, own_interpreter: bool) -> None:
    """Import all that any call will need, so that no later call has to."""
    if own_interpreter:
        sys.stdin = sys.stdout = sys.stderr = None
        site.main()
        if site_packages not in map(os.path.realpath, sys.path):
            sys.path.insert(0, site_packages)
            site.addsitedir(site_packages)
        spec = find_spec("numpy")
        if spec and spec.origin and os.path.isdir(os.path.dirname(spec.origin) + ".libs"):
            _import_with_serial_blas()
    elif find_spec("nagshim") is None:
        site.addsitedir(site_packages)

    import _cffi_backend  # noqa: F401
    import numpy as np

    import nagshim.capi.callbacks  # noqa: F401

    # OpenBLAS maps its buffer on first use, and ends the process if it cannot.
    np.linalg.inv(np.eye(8))
