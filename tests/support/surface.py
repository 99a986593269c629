"""What an installation offers, found by asking it. Each survey returns {fact: value}."""

import json
import re
from pathlib import Path

from .programs import PROGRAMS, environment, run

WIDTH_MACROS = {"--int64": [], "--int32": ["-DNAGSHIM_INT32"]}


def broken(promised, offered):
    """The facts that are gone or changed. A list holds demands, which may only be dropped."""

    def holds(fact, value):
        if isinstance(value, list):
            return fact in offered and set(offered[fact]) <= set(value)
        return offered.get(fact) == value

    return [
        f"{fact}: was {value}, is {offered.get(fact, 'gone')}"
        for fact, value in promised.items()
        if not holds(fact, value)
    ]


def native_folder(venv):
    return next(venv.glob("lib/python*/site-packages/_nagshim_native"))


def files(folder, pattern="*"):
    """Each path, and the symbols of those that are shared libraries."""
    facts = {}
    for path in filter(Path.is_file, folder.rglob(pattern)):
        name = path.relative_to(folder)
        facts[str(name)] = True
        if path.read_bytes().startswith(b"\x7fELF"):
            for line in run("nm", "-D", "--defined-only", path).stdout.splitlines():
                facts[f"{name} exports {line.split()[-1]}"] = True
    return facts


def libraries(venv):
    # This leaves out bridge.so, which only our own libraries open.
    return files(native_folder(venv), "lib*")


def python(venv):
    return json.loads(run(venv / "bin" / "python", "-I", PROGRAMS / "python_surface.py").stdout)


def commands(venv):
    def help_for(*words):
        return run(venv / "bin" / "nagshim", *words, "--help", env=environment(COLUMNS=999)).stdout

    facts = {}
    for command in ["", *re.findall(r"^    (\w[\w+-]*)", help_for(), re.MULTILINE)]:
        usage = help_for(*command.split()).split("\n\n")[0]
        for flag, value in re.findall(r"[ \[](--?\w[\w-]*)( [A-Z{])?", usage):
            facts[f"nagshim {command} {flag}"] = "takes a value" if value else "a switch"
    return facts


def _own_text(header, width):
    """The header and its companions after preprocessing, with their #define lines."""
    text = run("gcc", "-E", "-dD", *WIDTH_MACROS[width], header).stdout
    pieces = re.split(r'^# \d+ "(.*)".*\n', text, flags=re.MULTILINE)
    sources = zip(pieces[1::2], pieces[2::2], strict=True)
    return "".join(piece for source, piece in sources if Path(source).parent == header.parent)


def declarations(venv):
    """The macros and prototypes that each header gives when it is included alone."""
    facts = {}
    for header in native_folder(venv).glob("include/*.h"):
        for width, flags in WIDTH_MACROS.items():
            place = f"{header.name} {width}"
            macros = re.findall(r"#define (\w+)(\(.*?\))?", _own_text(header, width))
            for name, arguments in macros:
                if not name.endswith("_H"):
                    facts[f"{place} defines {name}"] = len(re.findall(r"\w+", arguments))
            listing = venv.parent / "prototypes"
            run("gcc", "-fsyntax-only", "-aux-info", listing, *flags, "-xc", header)
            for line in listing.read_text().splitlines():
                if str(header.parent) in line and "*/ extern" in line:
                    facts[f"{place} declares {line.split('*/ ')[1]}"] = True
    return facts


def fortran_module(prefix):
    source = prefix.parent / "uses.f90"
    source.write_text("use nag_library\nend\n")
    flags = ["-fsyntax-only", "-fdump-fortran-original", f"-I{prefix}/include"]
    dump = run("gfortran", *flags, source).stdout
    return dict.fromkeys(re.findall(r"symtree: '([a-z]\w*)'", dump), True)


def numbers_program(venv):
    """C source that prints every constant, size and offset in this installation's headers."""
    text = _own_text(native_folder(venv) / "include" / "nag.h", "--int64")
    enums = re.findall(r"(\w+) = \d", " ".join(re.findall(r"enum \{(.*?)\}", text, re.DOTALL)))
    macros = re.findall(r"#define (\w+) (?:[-\d]|[A-Z]\w+$)", text, re.MULTILINE)
    numbers = enums + macros
    numbers += [f"sizeof({name})" for name in re.findall(r"(?:\}|typedef.*?) \*?(\w+);", text)]
    for body, name in re.findall(r"struct \{(.*?)\} (\w+);", text, re.DOTALL):
        body = re.sub(r"\(\*(\w+)\)\(.*?\)", r"\1", body)
        for field in re.findall(r"(\w+)(?:\[.*?\])?[,;]", body):
            numbers += [f"offsetof({name}, {field})", f"sizeof((({name} *)0)->{field})"]
    # The library's own tables must agree too.
    numbers += [f'nag_enum_name_to_value("{name}")' for name in enums]
    numbers += [f'nag_error_name_to_code("{name}")' for name in macros if name.startswith("NE_")]
    lines = [f"SHOW({number});" for number in numbers]
    for name in re.findall(r'#define (\w+) "', text):
        lines.append(f'printf("{name}=%s\\n", {name});')
    show = '#define SHOW(x) printf("%s=%.17g\\n", #x, (double)(x))'
    return "\n".join(["#include <nag.h>", show, "int main(void) {", *lines, "return 0; }\n"])


def numbers(program):
    return dict(line.split("=") for line in run(program, env={}).stdout.splitlines())
