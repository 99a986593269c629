"""Verdicts as JUnit XML."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree

from ..files.writing import write_file
from .check import Status, Verdict

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def _legal(text: object) -> str:
    """Return text with Python escapes for the characters, such as controls, that XML forbids."""
    return _NOT_XML.sub(lambda match: ascii(match[0])[1:-1], str(text))


def write_junit(path: Path, verdicts: Sequence[Verdict], unclaimed: Sequence[Path]) -> None:
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", name="nagshim check")
    for verdict in verdicts:
        case = ElementTree.SubElement(
            suite,
            "testcase",
            classname=_legal(verdict.source.parent),
            name=_legal(verdict.source.name),
            time=f"{verdict.seconds:.3f}",
        )
        if verdict.status is not Status.MATCH:
            tag = "failure" if verdict.status is Status.MISMATCH else "error"
            problem = ElementTree.SubElement(case, tag, message=verdict.status.value)
            problem.text = _legal(verdict.detail)
    for results in unclaimed:
        names = {"classname": _legal(results.parent), "name": _legal(results.name)}
        case = ElementTree.SubElement(suite, "testcase", names)
        ElementTree.SubElement(case, "skipped", message="no source of that name")
    if not verdicts:  # An empty report would show as a pass.
        case = ElementTree.SubElement(suite, "testcase", classname="nagshim", name="discovery")
        ElementTree.SubElement(case, "error", message="no programs found")
    totals = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
    for attribute, tag in totals.items():
        suite.set(attribute, str(len(suite.findall(f".//{tag}"))))
    ElementTree.indent(root)
    document = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True) + b"\n"

    path.parent.mkdir(parents=True, exist_ok=True)
    if path.is_symlink() or (path.exists() and not path.is_file()):
        path.write_bytes(document)  # Such as /dev/stdout, which must not be replaced.
    else:
        write_file(path, [document])
