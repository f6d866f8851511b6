"""`refine` in the time that block2 takes for a bond dimension, each on one core. Needs block2 and an idle machine.

python3 benchmarks/compare_dmrg.py FCIDUMP [--bond-dimensions M...] [--share FRACTION] [--keep-order]

The orbitals should be local, as DMRG needs them.
"""

import argparse
from pathlib import Path

import dmrg
import runs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fcidump", type=Path)
    parser.add_argument("--bond-dimensions", type=int, nargs="+", default=[100], help="swept in turn")
    parser.add_argument("--share", type=float, default=1, help="of block2's time that refine is given")
    parser.add_argument("--keep-order", action="store_true", help="the file's order in place of Fiedler's")
    arguments = parser.parse_args()
    file = arguments.fcidump.resolve()
    peer = dmrg.sweep(file, arguments.bond_dimensions, not arguments.keep_order)[-1]
    steps = [{"import": {"file": str(file)}}, {"refine": {"max_seconds": arguments.share * peer.seconds}}]
    own = runs.run(steps)["refine"]
    print("| Bond dimension | block2 energy | Seconds | `best_energy` | Seconds | Above block2 (mEh) | Time ratio |")
    print("| --- " * 7 + "|")
    cells = [
        str(peer.bond_dimension),
        f"{peer.energy:.5f}",
        f"{peer.seconds:.0f}",
        f"{own['best_energy']:.5f} ± {own['best_energy_error']:.5f}",
        f"{own['seconds']:.0f}",
        f"{1e3 * (own['best_energy'] - peer.energy):.1f}",
        f"{peer.seconds / own['seconds']:.1f}x",
    ]
    print("|", " | ".join(cells), "|")


if __name__ == "__main__":
    main()
