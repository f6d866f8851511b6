"""`sjmf run` as a function."""

import contextlib
import os
import subprocess
import sys
from collections.abc import Iterable, Mapping
from typing import Any

from . import _program, _results

FilePath = str | os.PathLike[str]

# The program's last message. Without `out`, only it knows the folder, whose name may come from variables.
_FOLDER_MESSAGE = "the results are in "


def run(
    workflow: FilePath | Mapping[str, Any],
    *,
    out: FilePath | None = None,
    variables: Mapping[str, Any] | None = None,
    seed: int | None = None,
    threads: int | None = None,
    plugins: FilePath | Iterable[FilePath] = (),
    resume: bool = False,
    overwrite: bool = False,
    quiet: bool = False,
) -> _results.Results:
    """Run a workflow, given as a YAML file or as a dict whose paths are relative to the current folder.

    The options are those of `sjmf run`, with `variables` for `--set`. Progress goes to `sys.stderr`. A failure raises
    `InputError` or `CalculationError`. Ctrl-C saves a checkpoint first, from which `resume=True` continues.
    """
    folders = [plugins] if isinstance(plugins, (str, os.PathLike)) else plugins
    flags = [f"--plugins={os.fspath(folder)}" for folder in folders]
    for name, value in (variables or {}).items():
        text = os.fspath(value) if isinstance(value, (str, os.PathLike)) else _program.as_yaml(value)
        flags.append(f"--set={name}={text}")
    valued = {"out": None if out is None else os.fspath(out), "seed": seed, "threads": threads}
    flags += [f"--{flag}={value}" for flag, value in valued.items() if value is not None]
    flags += [f"--{flag}" for flag, wanted in {"resume": resume, "overwrite": overwrite}.items() if wanted]
    if isinstance(workflow, Mapping):
        file, piped = "/dev/stdin", _program.as_yaml({"name": "workflow", **workflow})
    else:
        file, piped = os.fspath(workflow), ""

    status, lines = _execute(_program.command("run", *flags, "--", file), piped, quiet)
    if status != 0:
        raise _program.failure(status, "".join(lines).replace("/dev/stdin", "workflow"))
    if out is None:
        out = [line for line in lines if line.startswith(_FOLDER_MESSAGE)][-1][len(_FOLDER_MESSAGE) : -1]
    return _results.load(out)


def _execute(command: list[str], piped: str, quiet: bool) -> tuple[int, list[str]]:
    """The exit status and the messages, which pass through Python so that a notebook shows them."""
    lines = []
    with subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        env=_program.environment(),
        encoding="utf-8",
        errors="replace",
    ) as process:
        assert process.stdin
        assert process.stderr
        try:
            # A program that ends before it has read its input says why.
            with contextlib.suppress(BrokenPipeError), process.stdin:
                process.stdin.write(piped)
            for line in process.stderr:
                lines.append(line)
                if not quiet or line.startswith("warning: "):
                    sys.stderr.write(line)
        except BaseException:
            process.terminate()
            process.stderr.read()
            process.wait()
            raise
    return process.returncode, lines
