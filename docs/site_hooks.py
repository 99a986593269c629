"""For MkDocs. The pages' links are written for the repository, and some lead out of docs/."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from mkdocs.structure.files import File, Files

ROOT = Path(__file__).parents[1]
_LINK = re.compile(r"(?<=\]\()[^):#]+")
# Where each file at the top of the repository stands in the site.
_PAGES = {"README.md": "index.md", "CHANGELOG.md": "CHANGELOG.md"}


def on_files(files: Files, config: Any) -> Files:
    sources = [
        *ROOT.glob("c_examples/source/*"),
        *ROOT.glob("docs/examples/**/*.*"),
        ROOT / "LICENSE",
    ]
    names = [source.relative_to(ROOT).as_posix() for source in sources]
    # As .txt a browser shows them, where it would offer to save them.
    for name, place in (_PAGES | {name: f"{name}.txt" for name in names}).items():
        files.append(File.generated(config, place, abs_src_path=str(ROOT / name)))
    return files


def on_page_markdown(markdown: str, page: Any, **_: Any) -> str:
    folder, up = Path(page.file.abs_src_path).parent, "../" * page.file.src_uri.count("/")

    def in_the_site(link: re.Match[str]) -> str:
        name = (folder / link[0]).resolve().relative_to(ROOT).as_posix()
        if name.startswith("docs/") and not name.startswith("docs/examples/"):
            return up + name.removeprefix("docs/")
        return up + _PAGES.get(name, f"{name}.txt")

    return _LINK.sub(in_the_site, markdown)
