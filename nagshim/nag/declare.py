"""Classes for declaring a routine once for all languages. The build reads them without NumPy."""

from __future__ import annotations

import ast
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from types import CodeType
from typing import Any, Literal, NamedTuple

from .catalogue import Code, Failure

Kind = Literal[
    "integer", "size", "real", "complex", "flag", "option", "text", "address", "callback"
]
Intent = Literal["in", "out", "inout", "unused"]

SHAPE_FUNCTION_NAMES = ("min", "max", "abs")
# G03 and the chapters that support it. Their headers are written by hand, around generated parts.
# A routine of any other chapter is called a neighbour.
ORIGINAL_CHAPTERS = ("a00", "e04", "g03", "x01", "x02", "x04")


class BadDeclaration(ValueError):
    """An invalid declaration. The message names the routine, the argument and the cause."""


class Member(NamedTuple):
    """A member of a C enum, and the letter that means the same in Fortran and Python."""

    name: str
    value: int
    letter: str = ""


class Enum:
    """A C enum. Its values are compiled into programs: add to them, never change them."""

    def __init__(self, name: str, *members: tuple[str, int] | tuple[str, int, str]) -> None:
        self.name = name
        self.members = tuple(Member(*member) for member in members)


BOOLEAN = Enum("Nag_Boolean", ("Nag_FALSE", 0, "F"), ("Nag_TRUE", 1, "T"))


@dataclass(frozen=True)
class Argument:
    """The type, intent and shape of an argument. Make one with the functions and constants below.

    Attributes:
        shape: None for a value. Otherwise an array's extents, as Python expressions in the
            routine's integers, flags and option letters; '' is one element, passed by address.
        c_type: a pointer's type, or "int" or "float" for numbers that are not of the usual size.
        large: whether an integer may truly need more than 32 bits.
        in_blocks: whether the routine converts the array piece by piece, so any real type will do.
        may_be_longer: whether Python callers may pass more elements, or rows, than are used.
        selects: for an array that picks columns of the observations, which elements pick one.
        ifail: the error number for a bad value, where the error's code does not decide it.
        callback: for a function that the caller passes, how to call it.
        pasted: its declaration in C, where that came from a user's prototype.
        length: a string's declared length, if it does not take the caller's.
    """

    kind: Kind
    intent: Intent = "in"
    shape: str | None = None
    enum: Enum | None = None
    letters: str = ""
    c_type: str = ""
    large: bool = False
    in_blocks: bool = False
    may_be_longer: bool = False
    selects: Literal["positive", "nonzero"] | None = None
    ifail: int | None = None
    callback: Signature | None = None
    pasted: str = ""
    length: int | None = None

    @cached_property
    def extents(self) -> tuple[str, ...]:
        """The shape's expressions, one for each dimension."""
        listed = ast.parse(f"[{self.shape or ''}]", mode="eval").body
        return tuple(map(ast.unparse, getattr(listed, "elts", ())))

    @cached_property
    def shape_code(self) -> CodeType:
        return compile(f"({self.shape},)" if self.shape else "()", "<shape>", "eval")


INTEGER = Argument("integer")
COUNT = Argument("integer", large=True)
SIZE = Argument("size")  # C's size_t. One above 2⁶³ arrives negative.
REAL = Argument("real")
FLAG = Argument("flag", enum=BOOLEAN)
TEXT = Argument("text")
INTEGER_OUT = Argument("integer", "out", "")
REAL_OUT = Argument("real", "out", "")
REAL_WORKSPACE = Argument("real", "unused", "0")
INTEGER_WORKSPACE = Argument("integer", "unused", "0")


def option(choices: Enum | str, ifail: int | None = None) -> Argument:
    """Declare an option: an enum in C and a letter elsewhere. Give letters alone if C lacks it."""
    if isinstance(choices, str):
        return Argument("option", letters=choices, ifail=ifail)
    letters = "".join(member.letter for member in choices.members)
    return Argument("option", enum=choices, letters=letters, ifail=ifail)


def reals(shape: str, intent: Intent = "in", may_be_longer: bool = False) -> Argument:
    return Argument("real", intent, shape, may_be_longer=may_be_longer)


def integers(shape: str, intent: Intent = "in") -> Argument:
    return Argument("integer", intent, shape)


def sizes(shape: str, intent: Intent = "in") -> Argument:
    return Argument("size", intent, shape)


def flags(shape: str, intent: Intent = "in") -> Argument:
    """An array of logicals. Its view holds integers, of which any but 0 is true."""
    return Argument("flag", intent, shape, enum=BOOLEAN)


def selector(count: str, selects: Literal["positive", "nonzero"] = "positive") -> Argument:
    return Argument("integer", "in", count, selects=selects)


def data(shape: str, may_be_longer: bool = False) -> Argument:
    """A matrix of observations, which may be too large to copy."""
    return Argument("real", "in", shape, in_blocks=True, may_be_longer=may_be_longer)


def texts(count: str, intent: Intent = "in") -> Argument:
    """An array of strings. Only Fortran's can be an output, through `Call.characters`."""
    return Argument("text", intent, count)


def address(c_type: str) -> Argument:
    """Declare a pointer, such as 'Nag_E04_Opt *', that the routine reads with `Call.memory`."""
    return Argument("address", "inout", c_type=c_type)


class Parameter(NamedTuple):
    """An argument as one language passes it. `stride` names a matrix's stride, if it has one."""

    name: str
    spelling: str
    argument: Argument
    stride: str | None = None


class Form:
    """One language's way to call a routine.

    `order` lists the parameters, less the final `fail` or `ifail` and any hidden lengths:

        x/tdx       the matrix x, and then its stride
        ati@tdp     a matrix that shares a stride
        gmn=gmean   this language's spelling of an argument

    Each keyword replaces an argument's declaration in this form alone. Without `reports` there is
    no `fail` or `ifail`, and an error ends the program.
    """

    def __init__(self, long_names: str, order: str, reports: bool = True, **own: Argument) -> None:
        self.reports = reports
        self.long_names, self.order, self.own = tuple(long_names.split()), order, own


class Toolbox:
    """The form in NAG's MATLAB toolbox, less the final `ifail`, in Fortran's spellings.

    An optional size comes from the arrays. Each further keyword is another default: a value, or a
    function of the call.

    Attributes:
        keeps_empty: whether an empty array is a value. Otherwise it stands for NULL.
        longer_if: for an array that `may_be_longer`, a test that the inputs must then pass.
    """

    def __init__(
        self,
        outputs: str,
        required: str,
        optional: str = "",
        keeps_empty: bool = False,
        longer_if: Mapping[str, Callable[[Mapping[str, Any]], bool]] | None = None,
        **defaults: object,
    ) -> None:
        self.keeps_empty, self.longer_if = keeps_empty, longer_if or {}
        self.outputs, self.required = outputs.split(), required.split()
        self.optional, self.defaults = optional.split(), defaults

    def names(self, routine: Routine) -> tuple[str, str]:
        return routine.stem, routine.signatures[-1].names[1].replace("nagf_", "nag_")

    def usage(self, routine: Routine, name: str = "") -> str:
        outputs = [*self.outputs, "ifail"] if routine.signatures[-1].reports else self.outputs
        inputs = self.required + [f"'{option}', {option}" for option in self.optional]
        return f"[{', '.join(outputs)}] = {name or routine.stem}({', '.join(inputs)})"


@dataclass(frozen=True, eq=False)
class Signature:
    """A routine's names and full parameter list in one language, built from a Form."""

    routine: Routine
    fortran: bool
    names: tuple[str, ...]
    parameters: tuple[Parameter, ...]
    reports: bool

    @property
    def number(self) -> int:
        """The ID that C passes to Python: the short name in base 36, so new routines shift none."""
        return int(self.names[0], 36)

    @cached_property
    def by_name(self) -> dict[str, Parameter]:
        return {parameter.name: parameter for parameter in self.parameters}

    @property
    def strings(self) -> list[Parameter]:
        """The character parameters, for each of which Fortran passes a hidden length."""
        kinds = ("option", "text") if self.fortran else ()
        return [parameter for parameter in self.parameters if parameter.argument.kind in kinds]


_PARAMETER = re.compile(r"(?:(?P<spelling>\w+)=)?(?P<name>\w+)(?:(?P<mark>[/@])(?P<stride>\w+))?")


@dataclass(frozen=True, eq=False)
class Routine:
    """Everything about a routine but its checks and its mathematics.

    Those are the function `function` in the module nag/<chapter>/<function>.py.

    Attributes:
        stem: the short name without its last letter, such as g03da.
        ifails: the Fortran and Python number for each code; any other is 1.
        warnings: the codes that are only warnings: the outputs that are defined are still set.
        errors_with_outputs: the codes that also set outputs, though the call counts as failed.
        codes: this routine's own names for the codes that shared checks raise.
        returns: the kind of a function's value. After an error the value is `Failure.value`, which
            is 0, unless special.c gives another (as for s14aa and s14ab).
        home: the module in nag/<chapter>/, if it is not named after the function.
        by_libm: whether nagshim_<function> in capi/src/special.c computes it, without Python.
            With an option, there are two, which end in _from_c and _from_fortran.
        placeholder: whether it exists only to be passed to other routines.
        guesses: what may make its results differ from NAG's with no error, as a phrase.
        c_guesses: the same, where only C's results may differ.
        fortran_guesses: the same, where only those of Fortran and the toolbox may.
    """

    stem: str
    function: str
    purpose: str
    arguments: Mapping[str, Argument]
    c: Form | None = None
    fortran: Form | None = None
    toolbox: Toolbox | None = None
    ifails: Mapping[Code, int] = field(default_factory=dict)
    warnings: tuple[Code, ...] = ()
    errors_with_outputs: tuple[Code, ...] = ()
    codes: Mapping[Code, Code] = field(default_factory=dict)
    returns: Argument | None = None
    home: str = ""
    by_libm: bool = False
    placeholder: bool = False
    guesses: str = ""
    c_guesses: str = ""
    fortran_guesses: str = ""

    def guesses_in(self, fortran: bool) -> str:
        """Return a phrase for what may differ from NAG's results in Fortran, or else in C."""
        own = self.fortran_guesses if fortran else self.c_guesses
        return "; ".join(filter(None, (self.guesses, own)))

    @property
    def chapter(self) -> str:
        return "s" if self.stem.startswith("s") else self.stem[:3]

    @property
    def is_neighbour(self) -> bool:
        """Whether it is outside G03 and its support, where a program may have its own."""
        return self.chapter not in ORIGINAL_CHAPTERS

    @property
    def module(self) -> str:
        return f"{__package__}.{self.chapter}.{self.home or self.function}"

    def _resolved(self, form: Form, fortran: bool) -> Signature:
        parameters = []
        for word in form.order.split():
            if not (match := _PARAMETER.fullmatch(word)):
                raise ValueError(f"{self.stem} has a malformed parameter, {word!r}")
            name, stride = match["name"], match["stride"]
            if not (argument := form.own.get(name) or self.arguments.get(name)):
                raise ValueError(f"{self.stem} has an undeclared parameter, {name!r}")
            parameters.append(Parameter(name, match["spelling"] or name, argument, stride))
            if match["mark"] == "/":
                parameters.append(Parameter(stride, stride, COUNT))
        names = (self.stem + ("f" if fortran else "c"), *form.long_names)
        return Signature(self, fortran, names, tuple(parameters), form.reports)

    @cached_property
    def signatures(self) -> tuple[Signature, ...]:
        """The C signature and then the Fortran one, omitting either that the routine lacks."""
        forms = ((self.c, False), (self.fortran, True))
        return tuple(self._resolved(form, fortran) for form, fortran in forms if form)

    def leaves_outputs(self, code: Code) -> bool:
        return code in self.warnings or code in self.errors_with_outputs

    def in_its_own_terms(self, failure: Failure) -> Failure:
        code = self.codes.get(failure.code, failure.code)
        own = Failure(code, *failure.lines, ifail=failure.ifail or self.ifails.get(code, 1))
        own.value = failure.value
        return own

    def source_of_size(self, size: str, given: Mapping[str, object]) -> tuple[str, int]:
        """Return the first array in `given` that has `size` as a dimension, and that axis."""
        names = [name for name, argument in self.arguments.items() if size in argument.extents]
        name = min((name for name in names if name in given), key=lambda name: given[name] is None)
        return name, self.arguments[name].extents.index(size)


class CFunction(NamedTuple):
    """A function implemented wholly in capi/src/, which does not start Python.

    One that Fortran calls has its `interface`: the result's type, and any dummy argument's name.
    """

    names: tuple[str, ...]
    result: str
    parameters: str
    interface: tuple[str, str] | None = None
