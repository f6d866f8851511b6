"""`refine` in the time that block2 takes for a bond dimension, each on one core. Needs block2 and an idle machine.

python3 benchmarks/compare_dmrg.py FCIDUMP [--bond-dimensions M...] [--share FRACTION] [--keep-order] [--csf CSF]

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
    parser.add_argument("--csf", default="", help="block2's first state, in the file's order, as in 22+++---00")
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3], help="of refine")
    arguments = parser.parse_args()
    file = arguments.fcidump.resolve()
    peer = dmrg.sweep(file, arguments.bond_dimensions, not arguments.keep_order, arguments.csf)[-1]
    steps = [{"import": {"file": str(file)}}, {"refine": {"max_seconds": arguments.share * peer.seconds}}]
    print("| Bond dimension | block2 energy | Seconds | `best_energy` | Seconds | Above block2 (mEh) | Time ratio |")
    print("| --- " * 7 + "|")
    for seed in arguments.seeds:
        own = runs.run(steps, seed=seed)["refine"]
        cells = [
            str(peer.bond_dimension),
            f"{peer.energy:.5f}",
            f"{peer.seconds:.1f}",
            f"{own['best_energy']:.5f} ± {own['best_energy_error']:.5f}",
            f"{own['seconds']:.1f}",
            f"{1e3 * (own['best_energy'] - peer.energy):.1f}",
            f"{peer.seconds / own['seconds']:.1f}x",
        ]
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
