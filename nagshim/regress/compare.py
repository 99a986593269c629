"""Compares two outputs as they are read, in time linear in their size."""

from __future__ import annotations

from decimal import localcontext
from itertools import islice

from .cells import cells, plainly_agree, quoted
from .criteria import ARITHMETIC, Criteria
from .findings import MOST_COUNTED, MOST_SHOWN, Comparison
from .flips import Tables
from .lines import LONGEST_ROW, Line, Lines
from .outputs import Output, Source, opened_pair

# How many missing or extra lines are recognised as such. More still fail, as changed lines.
# The value is a judgement: a longer search explains more gaps, and slows each mismatch.
_LOOK_AHEAD = 50


class _Comparer:
    def __init__(self, expected: Output, actual: Output, criteria: Criteria) -> None:
        self._expected = Lines(expected.blocks(), criteria.ignores)
        self._actual = Lines(actual.blocks(), criteria.ignores)
        self._criteria = criteria
        self._result = Comparison()
        self._tables = Tables(criteria, self._result)

    def run(self) -> Comparison:
        result, tables = self._result, self._tables
        if not self._actual.peek():
            nothing = "nothing to compare: both are empty, or every line is ignored"
            first = self._expected.take()
            result.add(f"the output is empty; expected {quoted(first.text)}" if first else nothing)
            return result
        while self._step():
            if result.count + tables.undecided >= MOST_COUNTED:
                result.stopped = True
                break
            if not tables.following:
                for run in self._expected.pass_identical(self._actual):
                    tables.remember_identical(run)
        tables.end()
        return result

    def _step(self) -> bool:
        expected, actual = self._expected.take(), self._actual.take()
        if not (expected and actual) or expected.after_blank:
            self._tables.end()
        if expected and actual:
            self._compare_lines(expected, actual)
        elif expected:
            self._result.add(f"line {expected.number} is missing: {quoted(expected.text)}")
        elif actual:
            self._result.add(f"output line {actual.number} is extra: {quoted(actual.text)}")
        return bool(expected or actual)

    def _compare_lines(self, expected: Line, actual: Line) -> None:
        criteria, tables = self._criteria, self._tables
        if max(len(expected.text), len(actual.text)) > LONGEST_ROW:
            tables.end()
            differing = (cell for cell in cells(expected, actual) if not cell.agrees(criteria))
            for cell in islice(differing, MOST_COUNTED - self._result.count):
                self._result.add(cell.describe(criteria), cell.size)
        elif not tables.following and plainly_agree(expected.text, actual.text, criteria):
            tables.remember(expected, actual)
        else:
            row = list(cells(expected, actual))
            wrong = [cell for cell in row if not cell.agrees(criteria)]
            # A line whose signs alone have changed is in its place.
            suspect = not all(cell.agrees(criteria, -1) for cell in wrong)
            if not (suspect and self._realign(expected, actual)):
                tables.compare(expected, actual, row, wrong)

    def _alike(self, expected: Line | None, actual: Line | None) -> bool:
        if not (expected and actual):
            return expected is actual
        return all(cell.agrees(self._criteria) for cell in cells(expected, actual))

    def _realign(self, expected: Line, actual: Line) -> bool:
        """Report and skip missing or extra lines here; True if any. It is a mismatch either way."""
        stored, found = self._expected, self._actual
        if self._result.count >= MOST_SHOWN or self._alike(stored.peek(), found.peek()):
            return False
        for gap in range(_LOOK_AHEAD):
            below, beyond = stored.peek(gap), found.peek(gap)
            if self._alike(below, actual) and self._alike(stored.peek(gap + 1), found.peek()):
                source, first, wording = stored, expected, "line {} is missing: {}"
            elif self._alike(expected, beyond) and self._alike(stored.peek(), found.peek(gap + 1)):
                source, first, wording = found, actual, "output line {} is extra: {}"
            else:
                continue
            self._tables.end()
            for line in filter(None, [first, *(source.take() for _ in range(gap))]):
                self._result.add(wording.format(line.number, quoted(line.text)))
            source.take()  # The line that brought the two back into step.
            return True
        return False


def compare(
    expected: Source, actual: Source, criteria: Criteria, encoding: str | None = None
) -> Comparison:
    """Return the differences, or raise Unreadable. `encoding` is for outputs not in Unicode."""
    with opened_pair(expected, actual, encoding) as outputs, localcontext(ARITHMETIC):
        result = _Comparer(*outputs, criteria).run()
    if not all(line.isascii() for line in result.shown):
        result.notes += [
            f"{output.name} is not Unicode, and was read as {output.encoding}; --encoding names"
            " another code page"
            for output in outputs
            if output.guessed
        ]
    return result
