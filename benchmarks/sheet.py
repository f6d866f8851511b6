"""Writes the FCIDUMP of 6 x 6 hydrogen atoms, 2.4 bohr apart, in Löwdin's STO-6G orbitals. Needs PySCF.

python3 benchmarks/sheet.py FCIDUMP
"""

import argparse

from pyscf import gto, lo
from pyscf.tools import fcidump

SIDE = 6
SPACING = 2.4


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fcidump")
    # The order of a snake, which suits DMRG.
    sites = [(x if y % 2 == 0 else SIDE - 1 - x, y) for y in range(SIDE) for x in range(SIDE)]
    atoms = [("H", (SPACING * x, SPACING * y, 0)) for x, y in sites]
    sheet = gto.M(atom=atoms, basis="sto-6g", unit="bohr", verbose=0)
    fcidump.from_mo(sheet, parser.parse_args().fcidump, lo.lowdin(sheet.intor("int1e_ovlp")), tol=1e-10)


if __name__ == "__main__":
    main()
