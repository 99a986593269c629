"""Python programs with awkward habits: python_hosts.py SCENARIO LIBRARY..."""

import ctypes
import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

from ctypes_host import fit

scenario, *libraries = sys.argv[1:]


def on_importing_numpy(action):
    def audit(event, arguments):
        if event == "import" and arguments[0] == "numpy.linalg" and pending:
            pending.pop()()

    pending = [action]
    sys.addaudithook(audit)


def holding_the_gil():
    with ThreadPoolExecutor(4) as pool:
        messages = set(pool.map(fit, libraries * 2, [ctypes.PyDLL] * 4))
    assert messages == {"NE_NOERROR:\n  No error."}


def fork_during_the_start():
    importing, forked = threading.Event(), threading.Event()
    on_importing_numpy(lambda: importing.set() or forked.wait())
    threading.Thread(target=fit, args=libraries[:1]).start()
    importing.wait()
    if not (child := os.fork()):
        signal.alarm(30)
        os._exit(not all("before forking" in fit(library) for library in libraries))
    forked.set()
    assert os.waitpid(child, 0)[1] == 0


def loading_on_demand():
    zero = ctypes.byref(ctypes.c_long(0))
    ctypes.CDLL(libraries[0]).x04caf_i64(b"G", b"N", zero, zero, None, zero, b"", zero, 1, 1, 0)
    assert "numpy" in sys.modules
    assert "scipy" not in sys.modules
    fit(libraries[0])
    assert "nagshim.nag.g03.discrim" in sys.modules
    assert "nagshim.nag.g03.canon_var" not in sys.modules


def terminate():
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(7))
    signal.raise_signal(signal.SIGTERM)


def stopped_during_the_start():
    on_importing_numpy(terminate)
    print(fit(libraries[0]))


def stopped_during_a_call():
    def on_reaching_the_routine(frame, event, _):
        if event == "call" and frame.f_code.co_name == "discrim":
            terminate()

    fit(libraries[0])
    sys.setprofile(on_reaching_the_routine)
    print(fit(libraries[0]))


globals()[scenario]()
print("done")
