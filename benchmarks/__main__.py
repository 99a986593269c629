"""Prints Markdown tables. A section is a module in quick/ or long/ that defines run(bench)."""

from __future__ import annotations

import argparse
import multiprocessing
import os
import pkgutil
import resource
import sys
import tempfile
import time
from importlib.metadata import version
from pathlib import Path

from .workbench import HERE, Workbench

KINDS = {
    kind: [module.name for module in pkgutil.iter_modules([str(HERE / kind)])]
    for kind in ("quick", "long")
}
SECTIONS = {name: f"benchmarks.{kind}.{name}" for kind, names in KINDS.items() for name in names}


def main() -> None:
    listing = " ".join(f"{kind}: {', '.join(names)}." for kind, names in KINDS.items())
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__, epilog=listing)
    add = parser.add_argument
    add("sections", nargs="*", default=["quick"], help="names, or quick (the default) or long")
    add("--memory", type=float, default=8, metavar="GB", help="the cap on each process (8)")
    add("--reduced", action="store_true", help="small data, only to check that sections work")
    options = parser.parse_args()
    names = [name for word in options.sections for name in KINDS.get(word, [word])]
    for unknown in set(names) - set(SECTIONS):
        parser.error(f"there is no section {unknown!r}. {listing}")
    if options.memory <= 0:
        parser.error(f"--memory must be positive, not {options.memory:g}")

    packages = (f"{name} {version(name)}" for name in ("numpy", "scipy", "scikit-learn"))
    cores = len(os.sched_getaffinity(0))
    print(f"{cores} cores, Python {sys.version.split()[0]}, {', '.join(packages)}", flush=True)
    # Every process that a section starts inherits the cap.
    cap = int(options.memory * 2**30)
    resource.setrlimit(resource.RLIMIT_DATA, (cap, cap))
    failed = []
    for name in dict.fromkeys(names):
        started = time.perf_counter()
        with tempfile.TemporaryDirectory() as folder:
            bench = Workbench(Path(folder), options.reduced)
            spawn = multiprocessing.get_context("spawn")
            process = spawn.Process(target=bench.run_section, args=[SECTIONS[name]], name=name)
            process.start()
            process.join()
        print(f"\n({name}: {time.perf_counter() - started:.0f} s)", flush=True)
        if process.exitcode:
            failed.append(name)
    if failed:
        sys.exit(f"failed: {', '.join(failed)}")


if __name__ == "__main__":
    main()
