"""The first Python code run by the bridge, the compiled module that joins C to Python.

Its text is compiled into the bridge, because nagshim cannot be imported until it has run.
"""

import os
import site
import sys
from importlib.util import find_spec


def prepare(site_packages: str, own_interpreter: bool) -> bool:
    """Import what every call needs. Return False if memory ran out; a later try may succeed."""
    if own_interpreter and "nagshim" not in sys.modules:
        sys.stdin = sys.stdout = sys.stderr = None
        site.main()
        if site_packages not in map(os.path.realpath, sys.path):
            sys.path.insert(0, site_packages)
            site.addsitedir(site_packages)
    elif find_spec("nagshim") is None:
        site.addsitedir(site_packages)

    import _cffi_backend  # noqa: F401

    from nagshim.capi import loading

    loading.own_interpreter = bool(own_interpreter)
    try:
        loading.load("nagshim.capi.callbacks")
    except MemoryError:
        return False
    return True
