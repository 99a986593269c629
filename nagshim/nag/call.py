"""One call's arguments, whichever language they came from."""

from __future__ import annotations

from abc import ABC, abstractmethod

from ..core.arrays import Floats, Integers
from .catalogue import Code, Failure

# The routines use C's argument names. Fortran and Python spell two of them differently.
RESPELLED = {"gmean": "gmn", "type": "typ"}


class Call(ABC):
    """Arrays are views of the caller's memory. Asking for one checks it but reads nothing."""

    @abstractmethod
    def takes(self, name: str) -> bool:
        """Whether this interface has the argument at all."""

    @abstractmethod
    def given(self, name: str) -> bool:
        """False for NULL or None."""

    @abstractmethod
    def integer(self, name: str) -> int: ...

    @abstractmethod
    def real(self, name: str) -> float: ...

    @abstractmethod
    def flag(self, name: str) -> bool: ...

    @abstractmethod
    def option(self, name: str, letters: str) -> str:
        """The option's Fortran letter, which must be one of `letters`."""

    @abstractmethod
    def reals(self, name: str, length: int) -> Floats: ...

    @abstractmethod
    def integers(self, name: str, length: int) -> Integers: ...

    @abstractmethod
    def matrix(
        self, name: str, rows: int, columns: int, rows_name: str, columns_name: str
    ) -> Floats:
        """A (rows, columns) view. The two names are for messages; '' marks a constant."""

    def text(self, name: str) -> str:
        """A character argument. Only the Fortran interface has any."""
        raise NotImplementedError

    def element(self, name: str, *index: int) -> str:
        """How the caller would write an element, given its position from 0."""
        return f"{RESPELLED.get(name, name)}[{', '.join(map(str, index))}]"

    def at_least(self, name: str, least: int, least_name: str = "") -> int:
        """An integer argument with a lower limit."""
        value = self.integer(name)
        if value < least:
            raise too_small(name, value, least, least_name)
        return value


def too_small(name: str, value: int, least: int, least_name: str) -> Failure:
    if not least_name:
        return Failure(
            Code.NE_INT_ARG_LT, f"On entry, {name} = {value}.", f"Constraint: {name} >= {least}."
        )
    return Failure(
        Code.NE_2_INT_ARG_LT,
        f"On entry, {name} = {value} while {least_name} = {least}.",
        f"Constraint: {name} >= {least_name}.",
    )


def bad_argument(name: str, found: str, constraint: str) -> Failure:
    return Failure(Code.NE_BAD_PARAM, f"On entry, {name} {found}.", f"Constraint: {constraint}.")


def chosen_letter(name: str, text: object, letters: str) -> str:
    """An option given as text: its first letter counts, in either case."""
    letter = text[:1].upper() if isinstance(text, str) else ""
    if len(letter) != 1 or letter not in letters:
        choices = " or ".join(map(repr, letters))
        raise bad_argument(name, f"= {text!a}", f"{name} = {choices}")
    return letter
