"""The Python half of the `pyscf` step, whose jar carries it: answers request.npz with reply.npz, in a given folder.

PySCF evaluates coordinates, basis text and a chkfile's molecule as Python. None of that is allowed to happen here.
"""

import contextlib
import io
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from warnings import catch_warnings

import numpy as np

from ._chkfile import Space, load
from ._cores import require_core_potentials
from ._export import Array, arrays_of, orthonormal_orbitals, save

# Orbitals nearer in energy than this belong to one shell.
DEGENERATE = 1e-5
# Java holds the packed array and the sparse table at once.
BYTES_PER_INTEGRAL = 20
MEGABYTE = 1 << 20


class RequestError(Exception):
    """What the workflow asks for is impossible."""


def answer(request: dict[str, Any], warnings: list[str]) -> dict[str, Any]:
    """The size of the system and, unless the request is only a check, its export."""
    from pyscf import mcscf

    _forbid_eval()
    mol, orbitals, space = (
        _load(request["chkfile"], warnings) if "chkfile" in request else (_build(request), None, None)
    )
    available = orthonormal_orbitals(mol.intor_symmetric("int1e_ovlp")) if orbitals is None else orbitals
    total = available.shape[1]
    core, count = _window(request, mol, total, space)
    _require_memory(count, request["max_bytes"])
    electrons = [n - core for n in mol.nelec]
    if space is not None and (core, count) == (space.core, space.count):
        electrons = space.electrons
    if request["check"]:
        return {"orbitals": count, "electrons": electrons}

    if total < mol.nao:
        warnings.append(
            f"the basis is nearly dependent, so {mol.nao - total} of its {mol.nao} orbitals were dropped"
            "; to keep them all, use a basis with fewer diffuse functions"
        )
    if request.get("ecp") and not mol.has_ecp():
        warnings.append(
            f"the core potential '{request['ecp']}' has nothing for these atoms, so all electrons are kept"
            "; check its name, or leave 'ecp' out"
        )
    mf = mol.RHF()
    if orbitals is None and count == total:
        arrays = arrays_of(mol)
    else:
        if orbitals is None:
            orbitals = _solve(mf, available, [core, core + count], warnings)
        mf.mo_coeff = orbitals
        arrays = arrays_of(mcscf.CASCI(mf, count, tuple(electrons), ncore=core))
    return arrays


def _forbid_eval() -> None:
    """Each of PySCF's parsers copies this setting when it is imported."""
    from pyscf import __config__

    __config__.DISABLE_EVAL = True
    for name, module in list(sys.modules.items()):
        if name.startswith("pyscf.") and "DISABLE_EVAL" in vars(module):
            vars(module)["DISABLE_EVAL"] = True


def _build(request: dict[str, Any]) -> Any:
    from pyscf import gto, lib

    options = {key: request[key] for key in ("atom", "basis", "ecp", "unit", "charge") if request[key]}
    try:
        mol = gto.Mole().set(**options, spin=None, verbose=lib.logger.WARN, stdout=io.StringIO()).build()
    except gto.basis.BasisNotFoundError as error:
        raise RequestError(f"PySCF has no basis '{request['basis']}' for these atoms; check its name") from error
    except (RuntimeError, ValueError, KeyError, IndexError, AssertionError, OSError) as error:
        raise RequestError(f"PySCF cannot build the molecule; check 'atom' and 'basis': {error}") from error
    try:
        require_core_potentials(mol, mol.basis)
    except ValueError as error:
        raise RequestError(str(error)) from error
    spin = request["spin"]
    if mol.nelectron < max(1, abs(spin)) or (mol.nelectron + spin) % 2:
        raise RequestError(
            f"{mol.nelectron} electrons cannot have spin {spin}, the number up minus the number down;"
            " change 'spin' or 'charge'"
        )
    mol.spin = spin
    try:
        mol.energy_nuc()
    except RuntimeError as error:
        raise RequestError("two atoms are at the same place; check the coordinates") from error
    return mol


def _load(path: str, warnings: list[str]) -> tuple[Any, Array, Space | None]:
    try:
        return load(path, warnings)
    except ValueError as error:
        raise RequestError(f"{path}: {error}") from error


def _window(request: dict[str, Any], mol: Any, total: int, space: Space | None) -> tuple[int, int]:
    """The numbers of core and of active orbitals."""
    if "active_orbitals" in request:
        core, odd = divmod(mol.nelectron - request["active_electrons"], 2)
        count = request["active_orbitals"]
        if odd or core < 0:
            raise RequestError(f"the active electrons must be the molecule's {mol.nelectron} less an even number")
    elif space is not None and not request["frozen_core"]:
        core, count = space.core, space.count
    else:
        core, count = request["frozen_core"], total - request["frozen_core"]
    if core > min(mol.nelec) or 2 * core == mol.nelectron:
        raise RequestError(f"{core} core orbitals are too many for {mol.nelec[0]} + {mol.nelec[1]} electrons")
    if core + count > total:
        raise RequestError(f"{core} core and {count} active orbitals are more than the {total} of the basis")
    if max(mol.nelec) > core + count:
        raise RequestError(f"{max(mol.nelec) - core} electrons of one spin do not fit in {count} orbitals")
    return core, count


def _require_memory(orbitals: int, max_bytes: float) -> None:
    pairs = orbitals * (orbitals + 1) // 2
    needed = BYTES_PER_INTEGRAL * pairs * (pairs + 1) // 2
    if needed > max_bytes:
        raise RequestError(
            f"the integrals of {orbitals} orbitals need about {needed // MEGABYTE:,} MB of memory, but the limit is"
            f" {max_bytes // MEGABYTE:,.0f} MB; choose an active space, or raise it with SJMF_JAVA_OPTS=-Xmx<size>"
        )


def _solve(mf: Any, basis: Array, edges: list[int], warnings: list[str]) -> Array:
    """The RHF or ROHF orbitals, by occupation and then energy, within the independent part of the basis."""
    if basis.shape[1] < len(basis):

        def within_basis(fock: Array, *_: Any, **__: Any) -> tuple[Array, Array]:
            values, vectors = np.linalg.eigh(basis.T @ fock @ basis)
            return values, basis @ vectors

        mf._eigh = within_basis
    mf.run(conv_tol=1e-11, max_cycle=100, chkfile=None)
    solved = mf if mf.converged else mf.newton().run()
    if not solved.converged:
        warnings.append(
            "the Hartree-Fock calculation that defines the core and active orbitals did not converge"
            "; converge it in PySCF, and import the file from sjmf.export"
        )
    order = np.argsort(-solved.mo_occ, kind="stable")
    energies = solved.mo_energy[order]
    if any(0 < edge < len(order) and abs(energies[edge] - energies[edge - 1]) < DEGENERATE for edge in edges):
        warnings.append(
            "the active space splits a degenerate shell, so the energy depends on an arbitrary choice"
            "; take the whole shell in, or leave it all out"
        )
    orbitals: Array = np.asarray(solved.mo_coeff)[:, order]
    return orbitals


@contextlib.contextmanager
def _listening(warnings: list[str]) -> Iterator[None]:
    """Collects what PySCF says on standard error, where its log repeats each warning, and by Python's warnings."""
    with contextlib.redirect_stderr(io.StringIO()) as written, catch_warnings(record=True) as raised:
        yield
    texts = re.split(r"(?m)^(?:WARN: |Warning: |(?=ECP ))", written.getvalue())
    texts += [str(each.message) for each in raised if issubclass(each.category, (UserWarning, RuntimeWarning))]
    # An SCF repeats a warning in every cycle, with other numbers.
    distinct = {re.sub(r"-?\d[-+.\de]*", "", text): " ".join(text.split()) for text in texts}
    # A core potential is named for all atoms, and rightly has nothing for the light ones.
    warnings += [f"PySCF: {text}" for text in distinct.values() if text and not re.match("ECP .* not found", text)]


def main(folder: Path) -> None:
    """Reply with the arrays, or with `refusal` and its reason."""
    with np.load(folder / "request.npz") as file:
        request = {name: file[name].item() for name in file.files}
    warnings: list[str] = []
    try:
        with _listening(warnings):
            reply = answer(request, warnings)
        reply["warnings"] = np.array(warnings, dtype=str)
    except RequestError as error:
        reply = {"refusal": str(error)}
    save(reply, folder / "reply.npz")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
