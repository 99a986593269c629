"""Compiles the loops: each module of the core that has a .pxd beside it, with its C types.

Python prefers an extension module to the source of the same name, so nothing else need know.
`python -m nagshim.builder.loops [FILE.py ...]` compiles them in a checkout.
"""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

from .compiler import PYTHON_ONLY_ADVICE, BuildError, compiler_command, python_includes

_DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # The annotations are for mypy; the .pxd has the C types.
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
}
# No fused multiply-add, so that every step rounds as it does uncompiled. Nothing reads errno or the
# exception flags, and without them more loops are vectorised. Cython's C is not ours to keep free
# of warnings.
_FLAGS = ["-O3", "-g0", "-w", "-ffp-contract=off", "-fno-fast-math"]
_FLAGS += ["-fno-math-errno", "-fno-trapping-math"]
_SHARED = "nagshim.core._memoryviews"
_MSVC_FLAGS = ["/fp:precise"]


def loop_sources(root: Path) -> list[Path]:
    return sorted(types.with_suffix(".py") for types in (root / "nagshim").rglob("*.pxd"))


def compile_loops(root: Path, sources: Iterable[Path], scratch: Path) -> dict[Path, Path]:
    """Compile the sources, and map each extension module to its place below `root`."""
    from Cython.Build import cythonize
    from setuptools import Distribution, Extension
    from setuptools.errors import CCompilerError, PlatformError

    flags = _MSVC_FLAGS if sys.platform == "win32" else _FLAGS
    if sys.platform == "linux":
        # The libraries' compiler, and none of the link flags that Python itself was built with.
        os.environ["CC"] = shlex.join(compiler_command())
        os.environ["LDSHARED"] = f"{os.environ['CC']} -shared"
        flags, version = [*flags, *python_includes()], [*compiler_command(), "--version"]
        if b"Free Software" in subprocess.run(version, capture_output=True, check=False).stdout:
            flags.append("-fno-loop-unroll-and-jam")  # With it, GCC keeps a tile's sums in memory.
    extensions = []
    for source in sources:
        name = ".".join(source.relative_to(root).with_suffix("").parts)
        extensions.append(Extension(name, [str(source)], extra_compile_args=flags))
    # Cython's code for memoryviews is most of each module, so they share one copy.
    shared_source = str(scratch / "_memoryviews.c")
    extensions.append(Extension(_SHARED, [shared_source], extra_compile_args=[*flags, "-O1"]))
    translated = cythonize(  # type: ignore[no-untyped-call]
        extensions,
        build_dir=str(scratch / "c"),
        include_path=[str(root)],
        compiler_directives=_DIRECTIVES,
        shared_utility_qualified_name=_SHARED,
        quiet=True,
    )
    distribution = Distribution({"ext_modules": translated})
    command = distribution.get_command_obj("build_ext")
    command.build_lib, command.build_temp = str(scratch / "modules"), str(scratch / "objects")
    command.parallel = os.cpu_count()
    try:
        distribution.run_command("build_ext")
    except (CCompilerError, PlatformError) as error:
        raise BuildError(f"The loops did not compile: {error}\n{PYTHON_ONLY_ADVICE}") from None
    modules = map(Path, command.get_outputs())
    return {module: module.relative_to(command.build_lib) for module in modules}


def remove_from_checkout(root: Path) -> None:
    """Delete the extension modules that an editable install left, so that the source runs."""
    for source in *loop_sources(root), root.joinpath(*_SHARED.split(".")):
        source.with_suffix(EXTENSION_SUFFIXES[0]).unlink(missing_ok=True)


def place_in_checkout(root: Path, modules: dict[Path, Path]) -> None:
    """Copy the extension modules into the checkout, from which an editable install imports."""
    for module, place in modules.items():
        # A new file, since a running program may have the old one mapped.
        (root / place).unlink(missing_ok=True)
        shutil.copy(module, root / place)


if __name__ == "__main__":
    checkout = Path(__file__).resolve().parents[2]
    chosen = [Path(name).resolve() for name in sys.argv[1:]] or loop_sources(checkout)
    with tempfile.TemporaryDirectory() as folder:
        place_in_checkout(checkout, compile_loops(checkout, chosen, Path(folder)))
