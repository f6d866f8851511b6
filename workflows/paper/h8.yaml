# The paper's table for the open H8 chain in STO-6G: one step per row, at its three distances in bohr.
# Each error is a step's energy less that of fci, in scan.csv. h8_curve.yaml has the whole dissociation curve.
name: h8
scan: {d: [1.4, 1.8, 2.4]}
steps:
  - import: {file: "../../integrals/h8_${d}.npz"}
  - localize: {method: lowdin}
  - fci
  - mean_field: {id: rhf, type: rhf}
  - wavefunction: {type: agp, complex: false, jastrow: none}
  - optimize: {id: agp}
  - mean_field: {id: uhf, type: uhf}
  - wavefunction: {type: ghf, complex: false, jastrow: none}
  - optimize: {id: sz_ghf, starts: 2}
  - wavefunction: {type: ghf, jastrow: none}
  - optimize: {id: k_sz_ghf, starts: 2}
  - wavefunction: {type: pfaffian, jastrow: none}
  - optimize: {id: k_sz_pfaffian, starts: 4, iterations: 150}
  - wavefunction: {type: pfaffian, jastrow: full}
  - optimize: {id: j_k_sz_pfaffian, iterations: 500}
