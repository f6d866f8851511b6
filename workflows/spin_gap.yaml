# The singlet-triplet gap of H8 at 2.4 bohr: the difference of the two energies in scan.csv.
# A Jastrow that does not depend on spin leaves the projected state a pure spin state.
name: spin_gap
scan: {s: [0, 1]}
steps:
  - import: {file: ../integrals/h8_2.4.npz}
  - localize: {method: lowdin}
  - mean_field: {type: uhf}
  - wavefunction: {type: uhf, jastrow: charge, total_spin: "${s}"}
  - optimize: {max_seconds: 30}
  - measure: {observables: [spin_square]}
