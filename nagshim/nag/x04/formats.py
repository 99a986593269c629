"""How a printer writes one number. A caller's format is parsed, and never reaches printf."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Context, Decimal
from typing import NamedTuple

import numpy as np

from ...core.numerics.arrays import Floats
from ..catalogue import Code, Failure, on_entry

_C_FORM = re.compile(
    r"%(?P<flag>[-+ #0]?)(?P<width>\d{0,2})(?P<rest>(?:\.\d{0,2})?l?[eEfgG])", re.ASCII
)
_DESCRIPTOR = re.compile(
    r"(?P<open>\()?(?:(?P<scale>[-+]?\d{1,2})P,?)?(?P<kind>F|ES|E|D|G)"
    r"(?P<width>\d{1,3})\.(?P<digits>\d{1,3})(?:E(?P<exponent>[1-9]))?(?(open)\))",
    re.ASCII,
)
# A double's exact decimal expansion has at most 767 significant digits.
_EXACT = Context(prec=800)


class CellFormat(NamedTuple):
    width: int
    write: Callable[[float], str]


def _unusable(form: str, constraint: str) -> Failure:
    return on_entry(Code.NE_INVALID_FORMAT, f"form = {form[:100]!a}", f"form must be {constraint}")


def _default_width(values: Floats) -> int:
    """Return the default column width, by the rule in docs/routines/printers.md."""
    sizes = np.abs(values[np.isfinite(values) & (values != 0)])
    smallest, largest = sizes.min(initial=1.0), sizes.max(initial=0.0)
    if smallest < 0.001 or largest > 9999.9999:
        return 13
    return 8 if largest <= 1 else 11


def c_format(form: str, values: Floats) -> CellFormat:
    """Parse a printf conversion. The `values` to be printed decide any default format or width."""
    if not form.strip():
        form = {8: "%8.4f", 11: "%11.4f", 13: "%13.4e"}[_default_width(values)]
    if not (match := _C_FORM.fullmatch("%25.16e" if form == "*" else form)):
        raise _unusable(form, "one conversion e, E, f, g or G, at most 99 wide, such as %10.3f")
    flag, width, rest = match["flag"], int(match["width"] or 0), match["rest"]
    if not width:
        width = 1 + max((len(f"%{flag}{rest}" % value) for value in values.tolist()), default=0)
    # Unlike Python, C pads inf and nan with blanks only.
    finite, other = f"%{flag}{width}{rest}", f"%{flag.strip('0')}{width}{rest}"
    return CellFormat(width, lambda value: (finite if math.isfinite(value) else other) % value)


@dataclass(frozen=True)
class _Descriptor:
    """A Fortran format: kP, then Fw.d, Ew.dEe, ESw.dEe, Dw.d or Gw.dEe. No Ee is `exponent` 0."""

    kind: str
    width: int
    digits: int
    scale: int
    exponent: int

    def _fitted(self, text: str) -> str:
        if len(text) > self.width and self.digits:
            text = re.sub(r"^(-?)0\.", r"\1.", text)
        return text.rjust(self.width) if len(text) <= self.width else "*" * self.width

    def _fixed(self, value: float) -> str:
        scaled = Decimal(value).scaleb(self.scale, _EXACT)
        return self._fitted(f"{scaled:.{self.digits}f}" + ("" if self.digits else "."))

    def _floating(self, value: float) -> str:
        scale = 1 if self.kind == "ES" else self.scale
        significant = self.digits + min(scale, 1)
        mantissa, _, power_text = f"{abs(value):.{significant - 1}e}".partition("e")
        figures = "0" * (1 - scale) + mantissa.replace(".", "")
        power, point = int(power_text) + 1 - scale if value else 0, max(scale, 1)
        if abs(power) >= 10 ** (self.exponent or 3):
            return "*" * self.width
        letter = "D" if self.kind == "D" else "E"
        if abs(power) >= 100 and not self.exponent:
            letter = ""  # An exponent of three digits takes the letter's place.
        sign = "-" if math.copysign(1.0, value) < 0 else ""
        ending = f"{letter}{power:+0{1 + (self.exponent or 2)}d}"
        return self._fitted(f"{sign}{figures[:point]}.{figures[point:]}{ending}")

    def _general(self, value: float) -> str:
        before = int(f"{value:.{self.digits - 1}e}".partition("e")[2]) + 1
        if not 0 <= before <= self.digits:
            return self._floating(value)
        blanks = 2 + (self.exponent or 2)
        fixed = replace(self, width=self.width - blanks, digits=self.digits - before, scale=0)
        text = fixed._fixed(value)
        return text + " " * blanks if text.strip("*") else "*" * self.width

    def write(self, value: float) -> str:
        if not math.isfinite(value):
            return self._fitted("NaN" if math.isnan(value) else "Inf" if value > 0 else "-Inf")
        return {"F": self._fixed, "G": self._general}.get(self.kind, self._floating)(value)

    @property
    def is_valid(self) -> bool:
        if not self.width or (self.exponent and self.kind in ("F", "D")):
            return False
        if self.kind in ("F", "ES"):
            return True
        return -self.digits < self.scale < self.digits + 2 and (self.kind != "G" or self.digits > 0)


def fortran_format(form: str, values: Floats) -> CellFormat:
    """Parse a Fortran edit descriptor. The `values` to be printed decide the default format."""
    text = form.replace(" ", "").upper()
    text = text or {8: "F8.4", 11: "F11.4", 13: "1PE13.4"}[_default_width(values)]
    if match := _DESCRIPTOR.fullmatch("1PE25.16E3" if text == "*" else text):
        numbers = (int(match[name] or 0) for name in ("width", "digits", "scale", "exponent"))
        if (descriptor := _Descriptor(match["kind"], *numbers)).is_valid:
            return CellFormat(descriptor.width, descriptor.write)
    raise _unusable(form, "one F, E, ES, D or G descriptor with a width above 0, such as F8.2")
