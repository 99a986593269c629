"""The first Python that the bridge runs.

Its text is compiled into the bridge, because nagshim cannot be imported until it has run.
"""

import mmap
import os
import site
import sys
from importlib.util import find_spec

# OpenBLAS's buffer: 32 MB in NumPy's wheels, and 128 MB as distributions build it.
_WHEEL_BUFFER, _SYSTEM_BUFFER = 40 << 20, 136 << 20


def _import_with_serial_blas() -> None:
    """Keep an OpenBLAS that we load from starting threads. The host's has read this already."""
    name = "OPENBLAS_NUM_THREADS"
    before = os.environ.get(name)
    os.environ[name] = "1"
    try:
        import scipy.special  # noqa: F401
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before


def _map_blas_buffer() -> bool:
    """OpenBLAS maps it on first use. If it cannot, it ends the process or tries for ever."""
    import numpy as np

    from_wheel = os.path.isdir(os.path.dirname(np.__file__) + ".libs")
    try:
        size = _WHEEL_BUFFER if from_wheel else _SYSTEM_BUFFER
        mmap.mmap(-1, size, access=mmap.ACCESS_COPY).close()
    except OSError:
        return False
    np.linalg.inv(np.eye(8))
    return True


def prepare(site_packages: str, own_interpreter: bool) -> bool:
    """Import all that any call will need. False asks for another try, with more memory."""
    if own_interpreter and "numpy" not in sys.modules:
        sys.stdin = sys.stdout = sys.stderr = None
        site.main()
        if site_packages not in map(os.path.realpath, sys.path):
            sys.path.insert(0, site_packages)
            site.addsitedir(site_packages)
        _import_with_serial_blas()
    elif find_spec("nagshim") is None:
        site.addsitedir(site_packages)

    import _cffi_backend  # noqa: F401

    import nagshim.capi.callbacks  # noqa: F401

    return _map_blas_buffer()
