"""Calls the library through programs/driver.c.

Matrices are padded with NaN, and end at their last used element. Outputs start as BLANK.
Argument orders and enum values are written out here, apart from the library's own lists.
"""

import subprocess
import tempfile
from contextlib import contextmanager
from types import SimpleNamespace

import numpy as np

BLANK = -7
PADDING = 3

# A colon marks the stride of the matrix that it names.
ORDERS = {
    "g03dac": "n m x :x isx nvar ing ng wt nig gmean :gmean det gc stat df sig",
    "g03dbc": "equal mode nvar ng gmean :gmean gc nobs m isx x :x d :d",
    "g03dcc": "type equal priors nvar ng nig gmean :gmean gc det nobs m isx x :x prior p :p iag"
    " atiq ati",
    "g03acc": "weight n m x :x isx nx ing ng wt nig cvm :cvm e :e ncv cvx :cvx tol irankx",
}
ORDERS |= {
    "g03daf": f"weight {ORDERS['g03dac']} wk iwk ifail",
    "g03dbf": f"{ORDERS['g03dbc']} wk ifail",
    "g03dcf": f"{ORDERS['g03dcc']} wk ifail",
    "g03acf": f"{ORDERS['g03acc']} wk iwk ifail",
}
ENUMS = {
    "weight": {"U": 1401, "W": 1403, "V": 1404},
    "equal": {"E": 1422, "U": 1423},
    "mode": {"S": 1424, "M": 1425},
    "type": {"E": 1426, "P": 1427},
    "priors": {"E": 1428, "P": 1429, "I": 1430},
}


class Output:
    """An array that the routine may write to."""

    def __init__(self, *shape, kind=float, start=BLANK):
        self.start = np.full(shape, start, kind)


class Driver:
    def __init__(self, program, bits):
        self.integer = np.dtype(f"int{bits}")
        self.stderr = tempfile.TemporaryFile()  # noqa: SIM115 (closed in __exit__)
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(
            [program], stdin=pipe, stdout=pipe, stderr=self.stderr, env={}
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.communicate()
        with self.stderr:
            self.stderr.seek(0)
            assert (self.process.returncode, self.stderr.read()) == (0, b"")

    def interface(self, language):
        return Interface(self, language == "fortran")

    def send(self, name, arguments):
        """Each argument is a number, or (writable, array). Writable arrays are updated."""
        request = [f"{name} {len(arguments)}\n".encode()]
        for argument in arguments:
            if isinstance(argument, tuple):
                writable, array = argument
                request += [f"{'rw'[writable]}{array.nbytes}\n".encode(), array.tobytes()]
            else:
                request.append(f"s{argument}\n".encode())
        self.process.stdin.write(b"".join(request))
        self.process.stdin.flush()
        reply = self.process.stdout
        header = reply.readline()
        assert header, f"the driver died with status {self.process.wait()}"
        code, length = header.split()
        message = reply.read(int(length)).decode()
        for argument in arguments:
            if isinstance(argument, tuple) and argument[0]:
                argument[1][:] = np.frombuffer(reply.read(argument[1].nbytes), argument[1].dtype)
        return code.decode(), message

    def python(self, code):
        self.send("python", [(False, np.frombuffer(code.encode() + b"\0", np.uint8))])

    @contextmanager
    def sabotaged(self, function, exception):
        """Within the library, make a function of numpy.linalg raise."""
        self.python(
            f"import numpy\nsaved = numpy.linalg.{function}\n"
            f"def broken(*a, **k): raise {exception}\nnumpy.linalg.{function} = broken"
        )
        try:
            yield
        finally:
            self.python(f"numpy.linalg.{function} = saved")


class Interface:
    def __init__(self, driver, fortran):
        self.driver, self.fortran = driver, fortran

    def _lay_out(self, array):
        """The flat memory, a view of the array within it, and the stride."""
        if array.ndim < 2:
            flat = array.astype(self.driver.integer if array.dtype.kind in "ib" else float).ravel()
            return flat, flat.reshape(array.shape), None
        lines = array.T if self.fortran else array
        padded = np.full((len(lines), lines.shape[1] + PADDING), np.nan)
        view = padded[:, :-PADDING]
        view[:] = lines
        return padded.ravel()[:-PADDING], view.T if self.fortran else view, padded.shape[1]

    def call(self, routine, arguments, name=None, **changes):
        """`routine` lacks its last letter. A change named like x_stride sets that stride."""
        short = routine + "cf"[self.fortran]
        values = {"wk": None, "iwk": 10**9, "ifail": Output(kind=int, start=1)}
        values |= arguments | changes
        words, strides, outputs = [], {}, []
        for key in ORDERS[short].split():
            if key[0] == ":":
                value = values.get(f"{key[1:]}_stride", strides.get(key[1:]) or 50)
            else:
                value = values[key]
            if value is None:
                words.append(0)
            elif isinstance(value, str):
                letter = (False, np.frombuffer(value.encode(), np.uint8))
                words.append(letter if self.fortran else ENUMS[key].get(value.upper(), 99))
            elif np.isscalar(value) and not self.fortran:
                words.append(int(value) if isinstance(value, bool) else value)
            else:
                writable = isinstance(value, Output)
                flat, view, strides[key] = self._lay_out(
                    value.start if writable else np.asarray(value)
                )
                words.append((writable, flat))
                if writable:
                    outputs.append((key, value.start, flat, view, flat.tobytes()))
        code, message = self.driver.send(name or short, words)

        result = SimpleNamespace(code=code, message=message, touched=set())
        for key, start, flat, view, before in outputs:
            setattr(result, key, view.copy()[()])
            if flat.tobytes() != before and key != "ifail":
                result.touched.add(key)
            view[...] = start
            assert flat.tobytes() == before, f"the padding of {key} was written to"
        result.ok = result.ifail == 0 if self.fortran else code == "NE_NOERROR"
        return result

    def succeed(self, *arguments, **changes):
        result = self.call(*arguments, **changes)
        assert result.ok, vars(result)
        return result


def with_excluded_columns(x):
    """x between columns of NaN, and the isx that leaves those out."""
    wide = np.full((len(x), 2 * x.shape[1] + 1), np.nan)
    wide[:, 1::2] = x
    isx = np.resize([0, 1, -3, 8], wide.shape[1])
    return {"x": wide, "m": wide.shape[1], "isx": isx}


def _training(x, ing, wt, ng):
    x, ing = np.asarray(x, float).reshape(len(ing), -1), np.asarray(ing)
    ng = ng or int(ing.max())
    wt = None if wt is None else np.asarray(wt, float)
    common = {"n": len(x), "ing": ing, "ng": ng, "wt": wt, "nig": Output(ng, kind=int)}
    return common | with_excluded_columns(x), x.shape[1], ng


def discrim_arguments(x, ing, wt=None, ng=None):
    common, nvar, ng = _training(x, ing, wt, ng)
    return common | {
        "weight": "U" if wt is None else "W",
        "nvar": nvar,
        "gmean": Output(ng, nvar),
        "det": Output(ng),
        "gc": Output((ng + 1) * nvar * (nvar + 1) // 2),
        "stat": Output(),
        "df": Output(),
        "sig": Output(),
    }


def canon_arguments(x, ing, weight="U", wt=None, ng=None):
    common, nx, ng = _training(x, ing, wt, ng)
    return common | {
        "weight": weight,
        "nx": nx,
        "tol": 0.0,
        "cvm": Output(ng, nx),
        "e": Output(min(nx, ng - 1), 6),
        "cvx": Output(nx, ng - 1),
        "ncv": Output(kind=int),
        "irankx": Output(kind=int),
    }


def _model(fitted, x, equal):
    ng, nvar = fitted.gmean.shape
    x, gc = np.asarray(x, float).reshape(-1, nvar), fitted.gc.copy()
    packed = len(gc) // (ng + 1)
    # What a rule does not use lies beyond the guard page, or holds NaN.
    if equal == "E":
        gc = gc[:packed]
    else:
        gc[:packed] = np.nan
    model = {"equal": equal, "nvar": nvar, "ng": ng, "gmean": fitted.gmean, "gc": gc}
    return model | {"nobs": len(x)} | with_excluded_columns(x), len(x), ng


def mahal_arguments(fitted, x, equal="U"):
    model, nobs, ng = _model(fitted, x, equal)
    return model | {"mode": "S", "d": Output(nobs, ng)}


def group_arguments(fitted, x, type="E", equal="U", priors="E", prior=None, atiq=True):
    model, nobs, ng = _model(fitted, x, equal)
    return model | {
        "type": type,
        "priors": priors,
        "nig": fitted.nig,
        "det": None if equal == "E" else fitted.det,
        "prior": {"E": None, "P": Output(ng), "I": prior}[priors],
        "p": Output(nobs, ng),
        "iag": Output(nobs, kind=int),
        "atiq": atiq,
        "ati": Output(nobs, ng) if atiq else None,
    }
