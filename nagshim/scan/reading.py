"""What a reader reports of one file, whatever its language."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple


class Use(NamedTuple):
    name: str
    line: int  # 0 in a binary.
    symbol: str  # As the linker sees it.
    certain: bool = True  # False if it could be a variable that another file declares.


class Definition(NamedTuple):
    symbol: str
    line: int
    external: bool  # Whether a file can call it without including this one or using its module.
    hollow: bool = False  # It does nothing: a stub, or an interface body. Only its file sees it.


@dataclass
class Reading:
    uses: list[Use] = field(default_factory=list)
    definitions: list[Definition] = field(default_factory=list)
    # (name, line) of each file included, without its folder, and of each module used.
    includes: list[tuple[str, int]] = field(default_factory=list)
    imports: list[tuple[str, int]] = field(default_factory=list)
    # (module, name, line) of each name that is taken from a module named as NAG's are.
    taken: list[tuple[str, str, int]] = field(default_factory=list)
    # (name, line) of each use of a C type, enum member or macro that is named as NAG's are.
    needed: list[tuple[str, int]] = field(default_factory=list)
    declared: set[str] = field(default_factory=set)  # Such names that it gives a meaning itself.
    # What it offers to the files that include or import it.
    modules: set[str] = field(default_factory=set)
    variables: set[str] = field(default_factory=set)
    supplies: set[str] = field(default_factory=set)  # Symbols, through nagshim.supply.
    acts: bool = False  # Whether a MATLAB file holds more than help text and headings.

    def include(self, path: str, line: int) -> None:
        self.includes.append((path.replace("\\", "/").rpartition("/")[2].strip(), line))

    def keep_to_includers(self) -> None:
        self.definitions = [found._replace(external=False) for found in self.definitions]
        self.modules.clear()

    def reconcile(self, other: Reading) -> Reading:
        """Merge two readings of one file: keep what either uses, and only what both define."""
        agreed = set(other.definitions)
        return Reading(
            self.uses + other.uses,
            [definition for definition in self.definitions if definition in agreed],
            self.includes + other.includes,
            self.imports + other.imports,
            self.taken + other.taken,
            self.needed + other.needed,
            self.declared | other.declared,  # Only the reading as C has any.
            self.modules & other.modules,
            self.variables & other.variables,
        )
