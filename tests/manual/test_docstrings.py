"""Every public function, method and result explains its arguments and has an example."""

import inspect
import re
from importlib import import_module

import pytest

FACES = ["", ".mv", ".imsl", ".macanova", ".sklearn", ".datasets", ".testing", ".supply"]


def public_objects():
    for face in FACES:
        module = import_module(f"nagshim{face}")
        for name in module.__all__:
            yield f"nagshim{face}.{name}", (found := getattr(module, name))
            for member, value in vars(found).items() if inspect.isclass(found) else ():
                if not member.startswith("_") and inspect.isfunction(value):
                    yield f"nagshim{face}.{name}.{member}", value


PUBLIC = dict(public_objects())


@pytest.mark.parametrize("name", PUBLIC)
def test_the_docstring_is_whole(name):
    found = PUBLIC[name]
    text = found.__doc__ or ""
    assert ">>> " in text
    if inspect.isfunction(found):
        signature = inspect.signature(found)
        named = [
            p
            for p in signature.parameters.values()
            if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
        ]
        expected = [parameter.name for parameter in named if parameter.name != "self"]
        assert "Returns:" in text or signature.return_annotation == "None"
    else:
        expected = getattr(found, "_fields", ())
    assert [word for word in expected if not re.search(rf"^ *{word}:", text, re.MULTILINE)] == []
