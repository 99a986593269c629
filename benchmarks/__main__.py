"""python -m benchmarks [SECTION...] prints Markdown tables."""

from __future__ import annotations

import os
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from .accuracy import accuracy
from .outputs import outputs
from .scale import cluster, memory
from .speed import large, many_groups, small
from .workbench import Workbench

SECTIONS = {
    run.__name__: run for run in (large, many_groups, small, memory, cluster, accuracy, outputs)
}


def main() -> None:
    names = sys.argv[1:] or list(SECTIONS)
    for unknown in set(names) - set(SECTIONS):
        sys.exit(f"there is no section {unknown!r}; choose from {', '.join(SECTIONS)}")
    packages = (f"{name} {version(name)}" for name in ("numpy", "scipy", "scikit-learn"))
    cores = len(os.sched_getaffinity(0))
    print(f"{cores} cores, Python {sys.version.split()[0]}, {', '.join(packages)}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Workbench(Path(folder))
        for name in names:
            SECTIONS[name](bench)


if __name__ == "__main__":
    main()
