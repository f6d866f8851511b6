# The Hubbard model on a periodic 4 x 4 lattice with 5 + 5 electrons. Energies are in units of the hopping t.
# For a lower energy, run again with --resume --set seconds=600.
name: lattice
variables: {u: 4, seconds: 60}
steps:
  - hubbard: {lattice: square, size: 4, u: "${u}", electrons: [5, 5]}
  - refine: {max_seconds: "${seconds}"}
  - measure: {samples: 40000, observables: [spin_correlation, density_correlation]}
