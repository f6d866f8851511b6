# The smallest run: H2 in STO-6G, summed over all four determinants, beside the exact energy.
name: h2
steps:
  - import: {file: ../integrals/h2.npz}
  - fci
  - localize: {method: lowdin}
  - mean_field: {type: rhf}
  - wavefunction: {type: rhf}
  - optimize
  - measure
