# The example's reference and factor in place of the Jastrow, projected, on a six-site Hubbard ring.
name: plugin
seed: 1
steps:
  - hubbard: {lattice: chain, size: 6, u: 4}
  - mean_field: {type: uhf}
  - wavefunction:
      type: power
      base: uhf
      complex: false
      jastrow: none
      factors: [{type: doublon_holon, classes: 3}]
      symmetry: {translations: true, spin_flip: true, characters: [1, 1]}
  - optimize: {tolerance: 1e-4}
  - gfmc: {walkers: 16, generations: 150}
  - fci
