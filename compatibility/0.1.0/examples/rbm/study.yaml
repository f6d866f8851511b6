# A neural factor in place of the Jastrow, on a six-site Hubbard ring.
name: rbm
seed: 1
steps:
  - hubbard: {lattice: chain, size: 6, u: 4}
  - mean_field: {type: rhf}
  - wavefunction: {type: rbm, base: rhf, hidden: 6, complex: false, jastrow: none}
  - optimize: {sampler: exact, iterations: 200}
  - fci
