"""Prints, as JSON, what a caller can rely on in the installed nagshim's Python interface."""

import inspect
import json
import pkgutil
import re

import nagshim

facts = {}


def is_ours(thing):
    return (getattr(thing, "__module__", None) or "").split(".")[0] == "nagshim"


def classes_in(annotation, function):
    scope = inspect.unwrap(function).__globals__
    named = (scope.get(word) for word in re.findall(r"\w+", str(annotation)))
    return [thing for thing in named if inspect.isclass(thing) and is_ours(thing)]


def describe_function(path, function):
    signature = inspect.signature(function)
    required = facts[f"{path} requires"] = []
    for position, (name, argument) in enumerate(signature.parameters.items()):
        if name.startswith("_"):
            continue
        if argument.kind in (argument.VAR_POSITIONAL, argument.VAR_KEYWORD):
            facts[f"{path} takes {argument.kind.description} arguments"] = True
            continue
        if argument.kind != argument.KEYWORD_ONLY:
            facts[f"{path}({name}) position"] = position
        if argument.kind != argument.POSITIONAL_ONLY:
            facts[f"{path}({name}) by name"] = True
        if argument.default is argument.empty:
            required.append(name)
        else:
            facts[f"{path}({name}) default"] = repr(argument.default)
    # What a public function returns is public, even if no module exports its class.
    for returned in classes_in(signature.return_annotation, function):
        if returned not in EXPORTED.values():
            describe_class(f"{path}() -> {returned.__name__}", returned)


def users_can_construct(kind):
    if not (inspect.isfunction(kind.__init__) and is_ours(kind.__init__)):
        return False
    arguments = inspect.signature(kind.__init__).parameters.values()
    needed = (a.annotation for a in arguments if a.default is a.empty)
    return all(c in EXPORTED.values() for a in needed for c in classes_in(a, kind.__init__))


def describe_class(path, kind):
    for base in kind.__mro__[1:]:
        if not is_ours(base) or base in EXPORTED.values():
            facts[f"{path} is a {base.__name__}"] = True
    if hasattr(kind, "_fields"):
        # Callers unpack these, so even a field added at the end would break them.
        facts[f"{path} fields"] = " ".join(kind._fields)
    if kind in EXPORTED.values() and users_can_construct(kind):
        describe_function(path, kind.__init__)
    for name in {*dir(kind), *getattr(kind, "__dataclass_fields__", ())}:
        if not name.startswith("_"):
            member = getattr(kind, name, None)
            facts[f"{path}.{name}"] = "method" if callable(member) else "attribute"
            if inspect.isroutine(member) and is_ours(member):
                describe_function(f"{path}.{name}", member)
    if hasattr(kind, "get_params"):
        for name, default in kind().get_params().items():
            facts[f"{path} parameter {name}"] = repr(default)
        iris = nagshim.datasets.iris()
        for name in vars(kind().fit(iris.x, iris.groups)):
            if not name.startswith("_"):
                facts[f"{path}.{name}"] = "attribute"


names = [found.name for found in pkgutil.iter_modules(nagshim.__path__)]
MODULES = [nagshim, *(getattr(nagshim, name, None) for name in names if name[0] != "_")]
EXPORTED = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in MODULES
    for name in getattr(module, "__all__", ())
}
for path, thing in EXPORTED.items():
    facts[path] = True
    if inspect.isclass(thing):
        describe_class(path, thing)
    elif callable(thing):
        describe_function(path, thing)
print(json.dumps(facts))
