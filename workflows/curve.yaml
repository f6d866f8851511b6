# A chain of eight hydrogen atoms in STO-6G, d bohr apart, beside its exact energies. scan.csv has a row for each d.
# With PySCF any distance will do: replace the import with
#   - pyscf: {chain: {element: H, count: 8, distance: "${d}"}, basis: sto-6g, unit: bohr}
name: curve
scan: {d: [1.4, 1.8, 2.4]}
steps:
  - import: {file: "../integrals/h8_${d}.npz"}
  - fci
  - localize
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf}
  - optimize: {tolerance: 1e-5}
