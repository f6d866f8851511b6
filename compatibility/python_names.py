"""Describes the public names of the `sjmf` package. As a script, prints that as JSON."""

import dataclasses
import inspect
import json
from typing import Any

import sjmf

_PROTOCOLS = ("__init__", "__getitem__", "__iter__")


def describe() -> dict[str, dict[str, Any]]:
    """By dotted name: a function's `parameters`, a class's `bases`, and nothing for an attribute."""
    names: dict[str, dict[str, Any]] = {}
    for name in sjmf.__all__:
        value = getattr(sjmf, name)
        names[name] = entry(value)
        if inspect.isclass(value):
            names |= {f"{name}.{member}": entry(getattr(value, member, None)) for member in _members(value)}
    return names


def _members(cls: type) -> list[str]:
    own = {name for base in cls.__mro__ if base.__module__ != "builtins" for name in vars(base)}
    if dataclasses.is_dataclass(cls):
        own |= {field.name for field in dataclasses.fields(cls)}
    if cls is sjmf.Solver:
        own |= set(vars(sjmf.Solver()))
    return sorted(name for name in own if not name.startswith("_") or name in _PROTOCOLS)


def entry(value: object) -> dict[str, Any]:
    if inspect.isclass(value):
        return {"bases": [base.__name__ for base in value.__mro__[1:]]}
    if inspect.isfunction(value):
        return {"parameters": [_parameter(one) for one in inspect.signature(value).parameters.values()]}
    return {}


def _parameter(one: inspect.Parameter) -> dict[str, str]:
    default = {} if one.default is one.empty else {"default": repr(one.default)}
    return {"name": one.name, "kind": one.kind.name, **default}


if __name__ == "__main__":
    print("{\n" + ",\n".join(f"{json.dumps(name)}: {json.dumps(one)}" for name, one in describe().items()) + "\n}")
