"""Hatchling's hook: every wheel, editable ones too, carries the native package.

It sits beside `nagshim` and not inside it, so that even an editable install has its libraries
within the environment, where they can find it.
"""

from __future__ import annotations

import os
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class NativeBuild(BuildHookInterface):  # type: ignore[type-arg]
    def dependencies(self) -> list[str]:
        return ["ziglang>=0.17,<0.18"] if os.environ.get("NAGSHIM_MANYLINUX") == "1" else []

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="nagshim-build-")
        if sys.platform != "linux" or os.environ.get("NAGSHIM_PYTHON_ONLY") == "1":
            return
        sys.path.insert(0, self.root)
        from nagshim.capi.build import build_native_package
        from nagshim.capi.compiler import BuildError, Compiler, manylinux_platform

        headers, scratch = Path(self.root, "include"), Path(self._scratch.name)
        try:
            package = build_native_package(headers, scratch)
            Compiler(headers, scratch).rehearsal(package)
        except BuildError as error:
            sys.exit(f"error: {error}")
        key = "force_include_editable" if version == "editable" else "force_include"
        build_data[key][str(package)] = package.name
        build_data.update(pure_python=False, infer_tag=True)
        if platform := manylinux_platform():
            python = f"cp{sys.version_info.major}{sys.version_info.minor}"
            build_data["tag"] = f"{python}-{python}{sys.abiflags}-{platform}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
