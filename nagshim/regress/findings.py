"""What a comparison found, in bounded memory."""

from __future__ import annotations

from dataclasses import dataclass, field
from decimal import Decimal

# Both limits are judgements: a fuller report, against its length and the time to make it.
MOST_SHOWN = 10
MOST_COUNTED = 1000
# If only values this small differ, the report suggests --noise. A judgement; no verdict uses it.
_TINY = Decimal("1e-8")
_NO_NUMBER = Decimal("Infinity")


@dataclass
class Comparison:
    count: int = 0
    shown: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    stopped: bool = False
    _largest: Decimal = Decimal(0)

    @property
    def matches(self) -> bool:
        return not self.count

    def add(self, description: str, size: Decimal = _NO_NUMBER) -> None:
        """Record a difference. If it is between two numbers, `size` is their larger magnitude."""
        self.count += 1
        self._largest = max(self._largest, size)
        if len(self.shown) < MOST_SHOWN:
            self.shown.append(description)

    def note(self, text: str) -> None:
        if len(self.notes) < MOST_SHOWN:
            self.notes.append(text)
        elif len(self.notes) == MOST_SHOWN:
            self.notes.append("... and more like these")

    def __str__(self) -> str:
        lines = list(self.shown)
        if self.count > len(lines):
            lines.append(f"... and {self.count - len(lines)} more")
        if self.stopped:
            lines.append("stopped there; the rest was not compared")
        if self.count and self._largest <= _TINY:
            lines.append(
                f"only tiny values differ{' so far' if self.stopped else ''}; if they are rounding"
                f" noise, --noise 1e{self._largest.adjusted() + 1} accepts them"
            )
        return "\n".join(lines + self.notes)
