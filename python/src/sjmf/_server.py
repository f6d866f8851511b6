"""One Java process for many runs; `Server` in host/runner is the other end."""

import contextlib
import json
import os
import subprocess
import weakref
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _program, _results


def write_request(workflow: Mapping[str, Any], folder: Path, threads: int | None) -> list[str]:
    """Writes the workflow beside its input files, and returns the arguments of `sjmf run` for it."""
    file = folder / "workflow.yaml"
    file.write_text(_program.as_yaml(workflow), encoding="utf-8")
    arguments = [str(file), "--quiet", f"--out={folder / 'run'}"]
    return arguments if threads is None else [*arguments, f"--threads={threads}"]


class Server:
    """Starts Java when it is first needed. Java ends when its input closes, so also if Python is killed."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[str] | None = None
        self._owner = os.getpid()
        self._plugins: tuple[str, ...] = ()

    def __reduce__(self) -> tuple[type, tuple[()]]:
        """A pickled or deep copy starts a process of its own."""
        return Server, ()

    def run(
        self, workflow: Mapping[str, Any], folder: Path, threads: int | None, plugins: tuple[str, ...] = ()
    ) -> _results.Results:
        """Runs a workflow whose input files are in `folder`. Other folders of plugins take a new process."""
        if plugins != self._plugins:
            self.close()
            self._plugins = plugins
        reply = self._ask(write_request(workflow, folder, threads))
        if reply["status"] != 0:
            raise _program.failure(reply["status"], reply["messages"])
        return _results.load(folder / "run")

    def close(self) -> None:
        if self._process:
            self._finalizer()
            self._process = None

    def _ask(self, arguments: list[str]) -> Any:
        if self._owner != os.getpid():
            # A forked Python must not speak on its parent's pipes.
            self._process, self._owner = None, os.getpid()
        process = self._process or self._start()
        assert process.stdin
        assert process.stdout
        try:
            with contextlib.suppress(BrokenPipeError):
                print(json.dumps(arguments), file=process.stdin, flush=True)
            # Options in SJMF_JAVA_OPTS can make the JVM itself print here.
            for line in process.stdout:
                if line.startswith('{"'):
                    return json.loads(line)
            raise _program.failure(process.wait(), "standard error may say why")
        except BaseException:
            # A reply that is still on its way would be taken for the next one.
            self.close()
            raise

    def _start(self) -> subprocess.Popen[str]:
        self._process = subprocess.Popen(
            _program.command("--internal-serve", *self._plugins),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=_program.environment(),
            encoding="utf-8",
            # Ctrl-C at Python's prompt must not end an idle server.
            start_new_session=True,
        )
        self._finalizer = weakref.finalize(self, _stop, self._process, self._owner)
        return self._process


def _stop(process: subprocess.Popen[str], owner: int) -> None:
    if owner == os.getpid():
        with contextlib.suppress(BrokenPipeError), process:
            process.kill()
