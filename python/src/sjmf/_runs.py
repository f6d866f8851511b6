"""Runs steps on an active space and its stored states, in the solver's Java process or under an MPI launcher."""

from __future__ import annotations

import os
import shlex
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from . import _program, _results
from ._active_space import Integrals
from ._server import Server, write_request
from ._state import State

Step = dict[str, Any]
FilePath = str | os.PathLike[str]
_Value = TypeVar("_Value")


def load_step(name: str, step_id: str | None = None) -> Step:
    """Makes one of the `Inputs.states` the current one."""
    return {"wavefunction": {"load": f"{name}.npz", "sector": [], "id": step_id or name}}


@dataclass(frozen=True)
class Inputs:
    integrals: Integrals
    electrons: tuple[int, int]
    states: Mapping[str, State]

    def import_step(self) -> Step:
        return {"import": {"file": "FCIDUMP", "electrons": list(self.electrons)}}

    def write(self, folder: Path) -> None:
        self.integrals.write_fcidump(folder / "FCIDUMP", self.electrons)
        for name, state in self.states.items():
            np.savez(folder / f"{name}.npz", allow_pickle=False, **state.wavefunction)


@dataclass(frozen=True)
class Runner:
    """A server with the solver's options of the same names."""

    server: Server
    plugins: FilePath | Iterable[FilePath] | None
    mpi: str | Sequence[str] | None

    def run(self, workflow: Mapping[str, Any], folder: Path, threads: int | None) -> _results.Results:
        """Runs a workflow whose input files are in `folder`."""
        folders = self._plugin_folders()
        if not self.mpi:
            return self.server.run(workflow, folder, threads, folders)
        flags = [*write_request(workflow, folder, threads), *(f"--plugins={each}" for each in folders)]
        _launch(self._launcher(), _program.command("run", *flags))
        return _results.load(folder / "run")

    def run_steps(
        self,
        inputs: Inputs,
        steps: list[Step],
        read: Callable[[_results.Results], _Value],
        *,
        seed: int,
        threads: int | None,
        folder: Path | None,
    ) -> _Value:
        """Imports the integrals, runs the steps, and reads their results before any scratch folder goes."""
        with tempfile.TemporaryDirectory(prefix="sjmf-") as scratch:
            folder = folder or Path(scratch)
            inputs.write(folder)
            return read(self.run({"seed": seed, "steps": [inputs.import_step(), *steps]}, folder, threads))

    def _plugin_folders(self) -> tuple[str, ...]:
        given = [self.plugins] if isinstance(self.plugins, (str, os.PathLike)) else self.plugins or ()
        folders = tuple(os.path.abspath(each) for each in given)
        for each in folders:
            if not os.path.isdir(each):
                raise _program.InputError(f"{each}: there is no such folder of plugins")
        return folders

    def _launcher(self) -> list[str]:
        if isinstance(self.mpi, str):
            return shlex.split(self.mpi)
        if not isinstance(self.mpi, Sequence):
            raise ValueError(f"sjmf.Solver's mpi is a launcher's command, such as 'mpiexec -n 4', not {self.mpi!r}")
        return [str(word) for word in self.mpi]


def _launch(launcher: list[str], command: list[str]) -> None:
    environment = {name: value for name, value in _program.environment().items() if name != "SJMF_MPI"}
    try:
        process = subprocess.Popen(
            [*launcher, *command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            env=environment,
            encoding="utf-8",
            errors="replace",
        )
    except OSError as error:
        raise _program.InputError(f"cannot start the MPI launcher {launcher[0]!r}: {error.strerror}") from None
    with process:
        try:
            messages = process.communicate()[1]
        except BaseException:
            process.terminate()
            raise
    if process.returncode != 0:
        raise _program.failure(process.returncode, messages)
