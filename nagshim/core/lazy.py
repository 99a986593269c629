"""functools.cached_property, without the lock that it shares among all objects before 3.12."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Generic, TypeVar

Value = TypeVar("Value")


class lazy(Generic[Value]):
    """A property computed on first use. Two threads may both compute it; they get equal values."""

    def __init__(self, compute: Callable[[Any], Value]) -> None:
        self._compute, self._name, self.__doc__ = compute, compute.__name__, compute.__doc__

    def __get__(self, owner: Any, _: object = None) -> Value:
        value = owner.__dict__[self._name] = self._compute(owner)
        return value
