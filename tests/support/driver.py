"""Calls the library through programs/driver.c.

Matrices are padded with NaN, and end at their last used element. Outputs start as BLANK.
Any declared routine can be called. Outputs that a test leaves out are made in their declared
shapes, and sizes that it leaves out come from the arrays.
"""

import subprocess
import tempfile
from contextlib import contextmanager
from types import SimpleNamespace

import numpy as np

from nagshim.nag.declarations import SIGNATURES
from nagshim.nag.declare import INTEGER_OUT

from .programs import PROGRAMS, build

BLANK = -7
PADDING = 3
BY_NAME = {signature.names[0]: signature for signature in SIGNATURES}


def _c_call(signature, name):
    def word(position, argument):
        if signature.fortran or argument.shape is not None or argument.kind in ("text", "address"):
            return f"P({position})"
        return {"real": "R", "size": "Z"}.get(argument.kind, "I") + f"({position})"

    words = [word(at, parameter.argument) for at, parameter in enumerate(signature.parameters)]
    start = f'if (NAMED("{name}")) {"value = " if signature.routine.returns else ""}{name}'
    if not signature.fortran:
        return f"{start}({', '.join(words + ['fail'] * signature.reports)});\n"
    words += [f"P({len(words)})"] * signature.reports
    words += [f"I({len(words) + at})" for at in range(len(signature.strings))]
    return f"{start}_({', '.join(words)});\n"


def build_driver(folder, bits):
    calls = (_c_call(s, name) for s in SIGNATURES for name in s.names[: 1 if s.fortran else None])
    (folder / "calls.h").write_text("".join(calls))
    flags = f"--int{bits}", f"-I{folder}", "-Wall", "-Wextra", "-Werror"
    return build(PROGRAMS / "driver.c", folder / "driver", *flags)


class Output:
    """An array that the routine may write to."""

    def __init__(self, *shape, kind=float, start=BLANK):
        self.start = np.full(shape, start, kind)


class _Values(dict):
    """A call's arguments, with those that the declaration implies."""

    def __init__(self, signature, given):
        super().__init__(given)
        self.signature = signature

    def __missing__(self, name):
        routine, argument = self.signature.routine, self.signature.by_name[name].argument
        if argument.intent == "unused":
            return None
        if argument.shape is None:
            array, axis = routine.source_of_size(name, self)
            return np.shape(getattr(self[array], "start", self[array]))[axis]
        shape = [max(0, extent) for extent in eval(argument.shape_code, {}, self)]
        return Output(*shape, kind=int if argument.kind in ("integer", "size") else float)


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
        code, length, value = header.split()
        self.value = float(value)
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
            "import numpy, nagshim.core.numerics.lapack as lapack\n"
            f"saved = numpy.linalg.{function}, lapack._loops\nlapack._loops = None\n"
            f"def broken(*a, **k): raise {exception}\nnumpy.linalg.{function} = broken"
        )
        try:
            yield
        finally:
            self.python(f"numpy.linalg.{function}, lapack._loops = saved")


class Interface:
    def __init__(self, driver, fortran):
        self.driver, self.fortran = driver, fortran

    def _lay_out(self, array, kind, strided):
        """The flat memory, a view of the array within it, and the stride."""
        kind = {"real": float, "size": np.uintp, "address": np.uint8, "text": np.uint8}.get(
            kind, self.driver.integer
        )
        if array.ndim < 2 or not strided:
            order = "F" if self.fortran else "C"
            flat = array.astype(kind).ravel(order)
            return flat, flat.reshape(array.shape, order=order), None
        lines = array.T if self.fortran else array
        filling = np.nan if kind is float else BLANK
        padded = np.full((len(lines), lines.shape[1] + PADDING), filling, kind)
        view = padded[:, :-PADDING]
        view[:] = lines
        return padded.ravel()[:-PADDING], view.T if self.fortran else view, padded.shape[1]

    def _text(self, argument, value):
        if argument.kind == "option" and not self.fortran:
            known = {member.letter: member.value for member in argument.enum.members}
            return known.get(value.upper(), 99)
        return False, np.frombuffer(value.encode() + b"\0" * (not self.fortran), np.uint8)

    def call(self, routine, arguments, name=None, **changes):
        """`routine` lacks its last letter. A change named like x_stride sets that stride.

        Options are letters. To see an input afterwards, pass Output(*shape, start=values).
        Fortran's output strings are Output(length, count), as character codes.
        """
        signature = BY_NAME[routine + "cf"[self.fortran]]
        values = _Values(signature, arguments | changes)
        for size in ("iwk", "lwk"):
            if size in signature.by_name and signature.by_name[size].argument.shape is None:
                values.setdefault(size, 10**9)
        values.setdefault("ifail", Output(kind=int, start=1))
        parameters = [*signature.parameters, *[("ifail", "", INTEGER_OUT, None)] * self.fortran]
        words, strides, outputs = [], {}, []
        for key, _, argument, stride in parameters:
            value = strides[key] if key in strides else values[key]
            if stride:
                strides.setdefault(stride, 50)
            if value is None:
                words.append(0)
            elif isinstance(value, str):
                words.append(self._text(argument, value))
            elif np.isscalar(value) and not self.fortran and argument.shape is None:
                words.append(int(value) if isinstance(value, bool) else value)
            else:
                writable = isinstance(value, Output)
                array = value.start if writable else np.asarray(value)
                flat, view, length = self._lay_out(array, argument.kind, stride)
                if length:
                    strides[stride] = length
                words.append((writable, flat))
                if writable:
                    outputs.append((key, value.start, flat, view, flat.tobytes()))
            if f"{key}_stride" in values:
                strides[stride] = values[f"{key}_stride"]
        strings = (values[parameter.name] or "" for parameter in signature.strings)
        words += [len(getattr(string, "start", string)) for string in strings]
        code, message = self.driver.send(name or signature.names[0], words)

        result = SimpleNamespace(code=code, message=message, value=self.driver.value, touched=set())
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
