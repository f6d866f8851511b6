"""Runs workflows for the benchmark scripts."""

import json
import os
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
CASES = ["h10", "h20", "h50", "n2", "hubbard18", "hubbard98"]

Step = dict[str, Any]


def fixed_state(case: str) -> list[Step]:
    """The steps that load one of the benchmark states."""
    return [
        {"import": {"file": str(HERE / case / "FCIDUMP.gz")}},
        {"wavefunction": {"load": str(HERE / case / "wavefunction.npz")}},
    ]


def run(
    steps: list[Step],
    threads: int = 1,
    java: str = "",
    launcher: Sequence[str] = (),
    seed: int | None = None,
    program: Path = HERE.parent / "sjmf",
    keep: Path | None = None,
) -> dict[str, Step]:
    """The results of each step, by id. Without a seed, each call draws its own. The run's files stay in `keep`."""
    seed = int.from_bytes(os.urandom(3)) if seed is None else seed
    options = f"{os.environ.get('SJMF_JAVA_OPTS', '')} {java}"
    with tempfile.TemporaryDirectory() as folder:
        workflow, out = Path(folder, "study.yaml"), keep or Path(folder, "run")
        workflow.write_text(json.dumps({"seed": seed, "steps": steps}))
        command = [*launcher, str(program), "run", str(workflow), f"--out={out}", f"--threads={threads}"]
        done = subprocess.run(
            command, env=os.environ | {"SJMF_JAVA_OPTS": options}, capture_output=True, text=True, check=False
        )
        if done.returncode != 0:
            raise SystemExit(done.stderr)
        results: dict[str, Step] = json.loads((out / "results.json").read_text())["steps"]
    return results


def ctmc_steps(name: str, seconds: float) -> list[Step]:
    """A run of the continuous-time walk under this id, after one that lets the compiler finish."""
    return [{"measure": {"id": step, "sampler": "ctmc", "max_seconds": seconds}} for step in (f"warm_{name}", name)]


def microseconds(result: Step) -> float:
    """The wall time of one sample."""
    return float(1e6 * result["seconds"] / result["samples"])
