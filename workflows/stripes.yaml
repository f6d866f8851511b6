# Stripes and pairs in the t-t' Hubbard model at a doping of 1/8. The report draws the density, the spin and pair
# correlations and the structure factors. With no projection on translations the stripes stay in place, and show in the
# density. The start decides how far apart they are, so compare the energies of several spacings.
name: stripes
variables: {length: 8, electrons: 14, spacing: 4, seconds: 60}
steps:
  - hubbard: {lattice: square, size: ["${length}", 4], u: 8, t_prime: -0.25, electrons: ["${electrons}", "${electrons}"]}
  - wavefunction:
      start: {stripes: "${spacing}", d_wave: 0.2}
      tie: {cell: ["${length}", 2]}
  - optimize: {max_seconds: "${seconds}"}
  - measure: {samples: 50000, observables: [structure_factor, pair_correlation]}
