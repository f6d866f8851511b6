# A resonating valence bond state: singlet pairs (AGP), with double occupancy projected down by a Jastrow that
# depends on the charges alone. Its on-site terms are the Gutzwiller factor.
name: rvb
steps:
  - hubbard: {lattice: square, size: [4, 2], u: 8, boundary: open}
  - fci
  - mean_field: {type: rhf}
  - wavefunction: {type: agp, complex: false, jastrow: charge}
  - optimize
  - measure: {observables: [spin_correlation, spin_square]}
