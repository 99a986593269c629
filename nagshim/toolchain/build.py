"""Builds a user's program, for `cc`, `c++`, `fc` and `check`.

A name must reach the program's own routine if it has one, and otherwise ours. Most programs have
none, and take one run of the compiler. If that fails, or the inputs suggest an own routine, each
source is compiled apart without the names that it has itself, and the link is told to use them.
"""

from __future__ import annotations

import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path

from ..codegen.own_names import cpp_forwarders
from ..nag import linear_algebra
from . import arguments, own_names
from .compilers import CCompiler, FortranCompiler, compiler
from .layout import Refusal, compile_flags
from .own_symbols import LinkInputs
from .sources import Source
from .supplied import Supplied

# A command's exit status, and what it wrote to standard error.
Outcome = tuple[int, str]
Runner = Callable[[list[str]], Outcome]
_WIDE_BLAS = (
    "the program has 64-bit integers, and the usual BLAS and LAPACK have 32-bit ones, so compiled"
    " routines cannot call them. Build with --int32, and without -fdefault-integer-8"
)
_USUAL_BLAS = re.compile(r"(-l|-l:lib|(.*/)?lib)(blas|lapack|openblas)(\.a|\.so[.\d]*)?")
_LIBRARY = re.compile(r"-l.+|[^-].*\.(a|so[.\d]*)")
_LONGEST_COMMAND = 100_000  # In bytes, with a margin below the 128 KiB that Linux allows.


def _run(command: list[str]) -> Outcome:
    done = subprocess.run(command, stderr=subprocess.PIPE, check=False)
    return done.returncode, done.stderr.decode(errors="backslashreplace")


class _Build:
    def __init__(self, driver: CCompiler | FortranCompiler, runner: Runner) -> None:
        self.driver, self.words, self._runner = driver, driver.words, runner
        self.sources = [Source(name, self.words) for name in arguments.sources(self.words)]
        self.links = arguments.links(self.words)

    def _run(self, start: list[str], words: list[str]) -> Outcome:
        if sum(map(len, words)) > _LONGEST_COMMAND:
            escaped = ("".join(c if c.isalnum() else f"\\{c}" for c in word) for word in words)
            (listing := self.driver.scratch / "words").write_text("\n".join(escaped))
            words = [f"@{listing}"]
        return self._runner([*start, *words])

    @cached_property
    def _compiled_routines(self) -> list[str]:
        """The words that link the archive of supplied compiled routines, which is built once."""
        supplied = self.driver.supplied
        if not supplied or not supplied.forwarders:
            return []
        if self.driver.is_64_bit and any(map(_USUAL_BLAS.fullmatch, self.words)):
            print(f"nagshim: warning: {_WIDE_BLAS}", file=sys.stderr)
        return ["-xnone", str(supplied.archive(compiler("CC"), self.driver.scratch))]

    def _linking(self, words: list[str]) -> list[str]:
        """Add our libraries to a link. Supplied compiled routines precede the user's too."""
        linked = []
        for word in words:
            if _LIBRARY.fullmatch(word):
                linked += self._compiled_routines
            linked.append(word)
        return linked + self._compiled_routines + self.driver.link_flags()

    def advice(self) -> str:
        """Return advice on `supply.compiled` if a failed build seems to need BLAS or LAPACK."""
        names = {word for source in self.sources for word in source.words}
        if self.links:
            names |= self._link_inputs(self.words).undefined()
        names -= self.driver.routine_names
        wanted = sorted(name for name in names if linear_algebra.is_linear_algebra(name))
        return f"nagshim: if {wanted[0]} is missing, {linear_algebra.ADVICE}\n" if wanted else ""

    def _link_inputs(self, words: list[str]) -> LinkInputs:
        return LinkInputs(arguments.link_inputs(words), self.driver.signatures)

    def _compile(self, source: Source, words: list[str]) -> Outcome:
        """Compile one source, hiding our declarations of the names that it has itself."""
        driver, note = self.driver, ""
        if isinstance(driver, CCompiler):
            own = [] if source.is_fortran else own_names.c_flags(source, driver, words)
            return self._run([*driver.command(), *own], words)
        defined = {name for other in self.sources for name in other.definitions}
        omitted, external = own_names.fortran_names(source, driver, words, defined)
        if external and not self.links:
            note = (
                f"nagshim: warning: {source.name} calls {', '.join(sorted(external))} in a way"
                " that does not fit our interface, so the link will need the program's own\n"
            )
        status, errors = self._run(driver.command(omitted, external), words)
        return status, errors + note

    def _link(self, words: list[str]) -> Outcome:
        inputs = self._link_inputs(words)
        start = [*self.driver.command(), *inputs.flags()]
        outcome = self._run(start, self._linking(words))
        if outcome[0] and (undefined := inputs.undefined_in_cpp()):
            # The program declared these without extern "C", and has none: it means ours.
            int32 = isinstance(self.driver, CCompiler) and self.driver.int32
            source, target = (self.driver.scratch / f"forwarders.{end}" for end in ("cpp", "o"))
            source.write_text(cpp_forwarders(undefined, int32))
            flags = [*compile_flags(int32), "-fPIC", "-c", str(source), f"-o{target}"]
            if not self._runner([*compiler("CXX"), *flags])[0]:
                return self._run(start, self._linking([*words, "-xnone", str(target)]))
        return outcome

    def in_one_run(self) -> Outcome | None:
        """Build in one run of the compiler, or return None if that could call the wrong routine."""
        if self.links and not self.sources and "-" not in self.words:
            return self._link(self.words)
        if any(own_names.may_go_wrong_in_silence(s, self.driver) for s in self.sources):
            return None
        if self.links and self.sources and self._link_inputs(self.words).has_own_routines():
            return None
        words = self._linking(self.words) if self.links else self.words
        return self._run(self.driver.command(), words)

    def in_steps(self) -> Outcome:
        """Compile each source apart, and then link."""
        files, words, printed = set(arguments.inputs(self.words)), self.words, ""
        for source in self.sources:
            alone = [word for word in self.words if word not in files or word == source.name]
            if self.links:
                folder = tempfile.mkdtemp(dir=self.driver.scratch)
                target = Path(folder, f"{Path(source.name).stem}.o")
                alone = [word for word in alone if not word.startswith(("-o", "-l", "-L", "-Wl,"))]
                alone += ["-c", f"-o{target}"]
                at, language = words.index(source.name), arguments.values(words, "-x")[-1:]
                replacement = ["-xnone"] * len(language) + [str(target)]
                words = [*words[:at], *replacement, *words[at + 1 :]]
            status, errors = self._compile(source, alone)
            printed += errors
            if status:
                return status, printed
        names = {source.name for source in self.sources}
        if self.links:
            status, errors = self._link(words)
        elif files - names:  # Such as assembly.
            status, errors = self._run(self.driver.command(), [w for w in words if w not in names])
        else:
            status, errors = 0, ""
        return status, printed + errors

    def remove_outputs(self) -> None:
        """Delete what an earlier build left, which could be taken for this one's result."""
        usual = [f"{Path(source.name).stem}.o" for source in self.sources if "-c" in self.words]
        for name in arguments.values(self.words, "-o") or (["a.out"] if self.links else usual):
            if Path(name).is_file() and name not in arguments.inputs(self.words):
                Path(name).unlink()


def build(
    language: str,
    words: Sequence[str],
    bits: int | None,
    supplied: Supplied | None,
    runner: Runner = _run,
) -> Outcome:
    """Compile or link as a compiler would, with our headers, modules and library.

    Args:
        language: "cc", "c++" or "fc".
        words: the compiler's arguments.
        bits: the width of integers, if the user chose one.
        supplied: the routines that the user supplies in Python.
        runner: runs each command whose messages the user should see.
    """
    with tempfile.TemporaryDirectory() as scratch:
        given = arguments.without_nag(arguments.expanded(words)), bits, supplied, Path(scratch)
        driver = (
            FortranCompiler(*given) if language == "fc" else CCompiler(*given, language == "c++")
        )
        job = _Build(driver, runner)
        first = None
        try:
            first = job.in_one_run()
            # Standard input cannot be compiled twice.
            is_final = first and (first[0] == 0 or not job.sources or "-" in job.words)
            status, errors = first if first and is_final else job.in_steps()
            return status, errors + job.advice() if status else errors
        except Refusal as refusal:
            job.remove_outputs()
            return 1, f"{first[1] if first else ''}nagshim: {refusal}.\n"
