"""Hatchling's hook: every wheel, editable ones too, carries the native package and the loops.

The native package sits beside `nagshim` and not inside it, so that even an editable install has
its libraries within the environment, where they can find it.
"""

from __future__ import annotations

import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class NativeBuild(BuildHookInterface):  # type: ignore[type-arg]
    def dependencies(self) -> list[str]:
        return ["ziglang>=0.17,<0.18"] if os.environ.get("NAGSHIM_MANYLINUX") == "1" else []

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="nagshim-build-")
        sys.path.insert(0, self.root)
        from nagshim.builder import loops
        from nagshim.builder.compiler import BuildError

        editable = version == "editable"
        if os.environ.get("NAGSHIM_PYTHON_ONLY") == "1":
            if editable:
                loops.remove_from_checkout(Path(self.root))
            return
        try:
            if sys.platform != "linux":
                self._add_loops(editable, build_data)
            else:
                # The C compiler builds the libraries while Cython translates the loops.
                with ThreadPoolExecutor() as pool:
                    libraries = pool.submit(self._add_libraries, editable, build_data)
                    try:
                        self._add_loops(editable, build_data)
                    finally:
                        libraries.result()  # Its errors give the better advice.
        except BuildError as error:
            if sys.platform == "linux":
                sys.exit(f"error: {error}")
            self.app.display_warning(f"nagshim's loops will run uncompiled, and slowly: {error}")
            return
        build_data.update(pure_python=False, infer_tag=True)

    def _add_libraries(self, editable: bool, build_data: dict[str, Any]) -> None:
        from nagshim.builder.compiler import Compiler, manylinux_platform
        from nagshim.builder.libraries import build_native_package

        headers, scratch = Path(self.root, "include"), Path(self._scratch.name)
        package = build_native_package(headers, scratch)
        Compiler(headers, scratch).locator(package)
        key = "force_include_editable" if editable else "force_include"
        build_data[key][str(package)] = package.name
        if platform := manylinux_platform():
            python = f"cp{sys.version_info.major}{sys.version_info.minor}"
            build_data["tag"] = f"{python}-{python}{sys.abiflags}-{platform}"

    def _add_loops(self, editable: bool, build_data: dict[str, Any]) -> None:
        from nagshim.builder import loops

        root = Path(self.root)
        modules = loops.compile_loops(root, loops.loop_sources(root), Path(self._scratch.name))
        if editable:
            loops.place_in_checkout(root, modules)
        else:
            build_data["force_include"] |= {str(at): to.as_posix() for at, to in modules.items()}

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
