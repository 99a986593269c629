"""Calls the libraries through ctypes. Prints the message of each one's last call."""

import ctypes
import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from ctypes import byref, c_double


class NagError(ctypes.Structure):
    _fields_ = (
        ("code", ctypes.c_int),
        ("print", ctypes.c_int),
        ("message", ctypes.c_char * 512),
        ("handler", ctypes.c_void_p),
        ("unused", ctypes.c_long * 3),
    )


def fit(path, loader=ctypes.CDLL):
    narrow = "32" in os.path.basename(path)
    integer = ctypes.c_int if narrow else ctypes.c_long
    g03dac = getattr(loader(path), "g03dac_i32" if narrow else "g03dac")
    x, ing = (c_double * 6)(-1, 0, 1, 1, 2, 3), (integer * 6)(1, 1, 1, 2, 2, 2)
    one, nig, fail = integer(1), (integer * 2)(), NagError()
    means, *others = ((c_double * 3)() for _ in range(6))
    data = integer(6), one, x, one, byref(one), one, ing, integer(2), None
    g03dac(*data, nig, means, one, *others, byref(fail))
    assert fail.code or [round(mean, 12) for mean in means[:2]] == [0, 2]
    return fail.message.decode()


def state():
    return signal.getsignal(signal.SIGINT), sys.stdout, sys.stderr, dict(os.environ)


if __name__ == "__main__":
    before = state()
    for library in sys.argv[1:]:
        with ThreadPoolExecutor(4) as pool:
            assert len(set(pool.map(fit, [library] * 8))) == 1
        print(fit(library))
    assert state() == before
