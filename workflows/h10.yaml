# A chain of ten hydrogen atoms, 1.8 bohr apart, in STO-6G. The exact energy is -5.42438538.
name: h10
seed: 7
steps:
  - import: {file: ../integrals/h10.npz}
  - localize: {method: lowdin}
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf, complex: true, jastrow: full}
  - optimize
  - measure: {target_error: 5e-5}
