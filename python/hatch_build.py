"""Puts the Java program into the wheel, and into the source archive so that a wheel can be made from that."""

import os
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JavaProgram(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An editable install runs the checkout's own launcher, and a source archive has the jars already.
        if version == "editable" or Path(self.root, "src/sjmf/_home").is_dir():
            return
        checkout = Path(self.root).parent
        # The launcher builds whatever is missing or stale.
        subprocess.run(["/bin/sh", checkout / "sjmf", "--version"], env={**os.environ, "SJMF_CACHE": ""}, check=True)
        place = "sjmf/_home" if self.target_name == "wheel" else "src/sjmf/_home"
        build_data["force_include"][str(checkout / "host/distribution/target/sjmf")] = place
