"""Records what a release offers and writes, in compatibility/VERSION. See docs/contributing.md.

Usage: record.py CHECKOUT, for a checkout of the release after `mvn -Dquick package`. It needs PySCF.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
RECIPE = HERE / "recipe"
TYPES = ("rhf", "uhf", "ghf", "agp", "ubcs", "pfaffian")
# Electrons, and options of the wavefunction step.
STATES = {
    "plain": ([3, 3], {}),
    "real_doublet": ([3, 2], {"complex": False, "jastrow": "charge"}),
    "spin_projected": ([4, 2], {"total_spin": 1, "jastrow": "charge"}),
    "space_projected": ([3, 3], {"symmetry": {"translations": True, "spin_flip": True}}),
}
EXPORTS = """
import json, pathlib, sjmf
from pyscf import fci, gto, mcscf
mf = gto.M(atom="Li 0 0 0; H 0 0 1.6", basis="sto-3g", verbose=0).RHF().run()
mc = mcscf.CASCI(mf, 5, 2).run()
sjmf.export(mf, "rhf.npz")
sjmf.export(mc, "casci.npz")
energies = {"rhf.npz": fci.FCI(mf).kernel()[0], "casci.npz": mc.e_tot}
pathlib.Path("energies.json").write_text(json.dumps(energies) + "\\n")
"""


class Recorder:
    def __init__(self, checkout: Path, scratch: Path) -> None:
        self.checkout = checkout
        self.scratch = scratch
        self.home = checkout / "host/distribution/target/sjmf"
        self.launcher = self.home / "bin/sjmf"
        self.out = HERE / output(self.launcher, "--version").split()[1]
        if self.out.exists():
            sys.exit(f"{self.out} exists, and a release is recorded only once")
        self.out.mkdir()

    def folder(self, name: str) -> Path:
        (self.out / name).mkdir(parents=True)
        return self.out / name

    def python(self, *arguments: str | Path, cwd: Path) -> str:
        environment = {**os.environ, "PYTHONPATH": str(self.checkout / "python/src")}
        return subprocess.check_output([sys.executable, "-B", *arguments], cwd=cwd, env=environment, text=True)

    def interfaces(self) -> None:
        (self.out / "help.txt").write_text(output(self.launcher, "--help"))
        (self.out / "reference.md").write_text(output(self.launcher, "plugins", "--markdown"))
        (self.out / "python.json").write_text(self.python(HERE / "python_names.py", cwd=self.scratch))

    def java_api(self) -> None:
        """The API and the testkit's Conformance classes in one jar, and the interfaces that no plugin implements."""
        output("mvn", "-B", "-q", "-f", self.checkout / "pom.xml", "-Dquick", "-pl", "host/testkit", "-am", "package")
        with zipfile.ZipFile(self.out / "api.jar", "w", zipfile.ZIP_DEFLATED) as jar:
            for module, pattern in (("api", "*.class"), ("testkit", "*Conformance.class")):
                classes = self.checkout / "host" / module / "target/classes"
                for file in sorted(classes.rglob(pattern)):
                    jar.write(file, file.relative_to(classes))
        sources = self.checkout / "host/api/src/main/java"
        hosted = [
            ".".join(file.relative_to(sources).with_suffix("").parts) + "\n"
            for file in sorted(sources.rglob("*.java"))
            if re.search(r"host[\s*]+implements[\s*]+this", file.read_text())
        ]
        (self.out / "implemented-by-host.txt").write_text("".join(hosted))

    def plugins(self) -> None:
        jars = self.folder("plugins")
        shutil.copytree(self.checkout / "examples", self.out / "examples")
        # The recipe's plugins.yaml names this type.
        shutil.copytree(HERE / "0.1.0/examples/rbm", self.out / "examples/rbm")
        for script in self.out.glob("examples/*/build.sh"):
            output(script, self.home, jars)
        classes = self.scratch / "classes"
        path = os.pathsep.join(map(str, self.home.glob("lib/*.jar")))
        processor = ("-processor", "org.pf4j.processor.ExtensionAnnotationProcessor")
        output("javac", "--release", "17", "-cp", path, *processor, "-d", classes, *RECIPE.rglob("*.java"))
        output("jar", "-c", "-f", jars / "tiny.jar", "-m", RECIPE / "plugin/manifest.txt", "-C", classes, ".")

    def exports(self) -> None:
        self.python("-c", EXPORTS, cwd=self.folder("exports"))

    def states(self) -> None:
        """Each is optimised a little, so that none of its arrays is trivial."""
        folder, steps, systems = self.folder("states"), [], {}
        for variant, (electrons, options) in STATES.items():
            system = {"size": 6, "u": 4, "electrons": electrons}
            for kind in TYPES:
                name = f"{kind}_{variant}"
                systems[name] = system
                steps += [{"hubbard": system}, "mean_field", {"wavefunction": {"type": kind, **options}}]
                steps += [{"optimize": {"id": name, "iterations": 3}}]
                steps += [{"measure": {"id": f"{name}_exact", "sampler": "exact"}}]
        workflow, run = self.scratch / "states.yaml", self.scratch / "states"
        workflow.write_text(json.dumps({"seed": 1, "steps": steps}))
        output(self.launcher, "run", workflow, "--out", run, "--threads", "2", "--quiet")
        results = json.loads((run / "results.json").read_text())["steps"]
        lines = []
        for name, system in systems.items():
            shutil.copy(run / name / "wavefunction.npz", folder / f"{name}.npz")
            entry = {"hubbard": system, "energy": results[f"{name}_exact"]["energy"]}
            lines.append(f'"{name}.npz": {json.dumps(entry)}')
        (folder / "energies.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")

    def run(self, recipe: Path) -> None:
        folder = self.folder(f"{recipe.parent.name}/{recipe.stem}")
        # From here, relative paths lead where they will from the run's own copy of the workflow.
        workflow = Path(shutil.copy(recipe, self.folder("staging/study")))
        command = [self.launcher, "run", workflow, "--out", folder, "--threads", "2", "--quiet"]
        if recipe.stem == "plugins":
            command += ["--plugins", self.out / "plugins"]
        if recipe.parent.name == "interrupted":
            interrupt(command, folder / "stopped/checkpoint.previous.npz")
        else:
            output(*command)
        shutil.rmtree(self.out / "staging")
        for name in ("run.log", "report.html", ".lock", "checkpoint.previous.npz"):
            for file in folder.rglob(name):
                file.unlink()
        for file in folder.rglob("workflow.yaml"):
            file.write_text(file.read_text().replace(str(self.out), os.path.relpath(self.out, file.parent)))

    def refuse_local_paths(self) -> None:
        places = [os.fsencode(place) for place in (HERE, self.checkout, self.scratch, Path(sys.prefix))]
        for file in self.out.rglob("*"):
            if file.is_file() and any(place in file.read_bytes() for place in places):
                sys.exit(f"{file} holds a path of this machine")


def output(*command: str | Path) -> str:
    return subprocess.check_output(command, text=True)


def interrupt(command: list[str | Path], checkpoint: Path) -> None:
    """Sends SIGTERM once the step has saved a few checkpoints."""
    with subprocess.Popen([*command, "--checkpoint-seconds", "0"], stdout=subprocess.DEVNULL) as process:
        seen: set[int] = set()
        while process.poll() is None and len(seen) < 4:
            if checkpoint.exists():
                seen.add(checkpoint.stat().st_mtime_ns)
            time.sleep(0.001)
        process.terminate()
    state = json.loads((checkpoint.parent.parent / "state.json").read_text())["steps"][-1]
    if (state["id"], state["status"].lower()) != ("stopped", "interrupted"):
        sys.exit(f"{checkpoint.parent} ended before it could be interrupted; give it more work")


def main() -> None:
    os.environ["SJMF_PYTHON"] = sys.executable
    with tempfile.TemporaryDirectory() as scratch:
        recorder = Recorder(Path(sys.argv[1]).resolve(), Path(scratch))
        recorder.interfaces()
        recorder.java_api()
        recorder.plugins()
        recorder.exports()
        recorder.states()
        for recipe in sorted(RECIPE.glob("*/*.yaml")):
            recorder.run(recipe)
        recorder.refuse_local_paths()


if __name__ == "__main__":
    main()
