"""Finds and starts the Java program, and turns its failures into exceptions."""

import json
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NoReturn

import numpy as np


class Error(RuntimeError):
    """SJMF failed. The message is the program's own."""


class InputError(Error, ValueError):
    """The workflow or one of its files is wrong."""


class CalculationError(Error):
    """A calculation on valid input failed or was stopped."""


def command(*arguments: str) -> list[str]:
    """The command line for the wheel's copy of the program or, in a checkout, for its launcher."""
    package = Path(__file__).resolve().parent
    for launcher in (package / "_home/bin/sjmf", package / "../../../sjmf"):
        if launcher.is_file():
            # Not every installer keeps a file executable.
            return ["/bin/sh", str(launcher.resolve()), *arguments]
    raise Error(f"the Java program is missing from {package}; install the sjmf package again")


def environment() -> dict[str, str]:
    """For a run that belongs to this Python process alone, even if that is one rank of an MPI job."""
    return {"SJMF_PYTHON": sys.executable, **os.environ, "SJMF_MPI": "off"}


def failure(status: int, messages: str) -> Error:
    """The exception for an exit status, with what the program said from its first error on."""
    _, found, rest = f"\n{messages}".partition("\nerror: ")
    text = rest if found else f"SJMF ended with status {status}\n{messages[-2000:]}"
    return (InputError if status == 2 else CalculationError)(text.strip())


def as_yaml(value: object) -> str:
    """JSON, which YAML includes."""
    return json.dumps(value, default=_plain, ensure_ascii=False)


def _plain(value: Any) -> object:
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"a workflow cannot hold a {type(value).__name__}; use numbers, text, paths, lists and dicts")


def main() -> NoReturn:
    """The `sjmf` command. It becomes the program, so that signals and an MPI launcher's connections reach that."""
    os.environ.setdefault("SJMF_PYTHON", sys.executable)
    line = command(*sys.argv[1:])
    os.execv(line[0], line)
