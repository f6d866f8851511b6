"""Remakes the exports in this folder. It needs PySCF: PYTHONPATH=python/src python integrals/make.py

It leaves n2_10e10o.fcidump.gz, which holds the same N2 in its CASSCF(10e, 10o) orbitals.
Its FCI energy is -108.99370338.
"""

from pathlib import Path

from pyscf import gto

import sjmf


def chain(element: str, count: int, distance: float, basis: str) -> gto.Mole:
    """Atoms along z, a distance in bohr apart."""
    return gto.M(atom=[(element, (0, 0, k * distance)) for k in range(count)], basis=basis, unit="bohr")


def main() -> None:
    molecules = {
        "h2": chain("H", 2, 1.8, "sto-6g"),
        **{f"h8_{distance}": chain("H", 8, distance, "sto-6g") for distance in (1.4, 1.8, 2.4)},
        "h10": chain("H", 10, 1.8, "sto-6g"),
        "n2": chain("N", 2, 2.5, "6-31g"),
    }
    for name, mol in molecules.items():
        sjmf.export(mol, Path(__file__).with_name(f"{name}.npz"))


if __name__ == "__main__":
    main()
