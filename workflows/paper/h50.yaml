# The paper's table for the open H50 chain in STO-6G: five wavefunctions by VMC and GFMC, at three distances in bohr.
# The DMRG energies are -26.71943, -27.03864 and -25.933. More time gives lower energies and smaller errors.
name: h50
variables: {seconds: 45, short_seconds: 20, uhf_seconds: 60, gfmc_seconds: 15}
scan: {d: [1.8, 1.6, 2.5]}
steps:
  - pyscf: {chain: {element: H, count: 50, distance: "${d}"}, basis: sto-6g, unit: bohr}
  - localize: {method: lowdin}
  - mean_field: {id: ghf, type: ghf}
  - wavefunction: {type: ghf}
  - optimize: {id: j_k_sz_ghf_optimize, max_seconds: "${seconds}"}
  - measure: {id: j_k_sz_ghf, target_error: 6e-4, max_seconds: 12}
  - gfmc: {id: j_k_sz_ghf_gfmc, walkers: 100, max_seconds: "${gfmc_seconds}"}
  - wavefunction: {type: pfaffian}
  - optimize: {id: j_k_sz_pfaffian_optimize, max_seconds: "${seconds}"}
  - measure: {id: j_k_sz_pfaffian, target_error: 6e-4, max_seconds: 12}
  - gfmc: {id: j_k_sz_pfaffian_gfmc, walkers: 100, max_seconds: "${gfmc_seconds}"}
  - mean_field: {id: rhf, type: rhf}
  - wavefunction: {type: rhf}
  - optimize: {id: j_k_rhf_optimize, max_seconds: "${short_seconds}"}
  - measure: {id: j_k_rhf, target_error: 6e-4, max_seconds: 12}
  - gfmc: {id: j_k_rhf_gfmc, walkers: 100, max_seconds: "${gfmc_seconds}"}
  - wavefunction: {type: agp}
  - optimize: {id: j_k_agp_optimize, max_seconds: "${short_seconds}"}
  - measure: {id: j_k_agp, target_error: 6e-4, max_seconds: 12}
  - gfmc: {id: j_k_agp_gfmc, walkers: 100, max_seconds: "${gfmc_seconds}"}
  - mean_field: {id: uhf, type: uhf}
  - wavefunction: {type: uhf}
  - optimize: {id: j_k_uhf_optimize, max_seconds: "${uhf_seconds}"}
  - measure: {id: j_k_uhf, target_error: 6e-4, max_seconds: 12}
  - gfmc: {id: j_k_uhf_gfmc, walkers: 100, max_seconds: "${gfmc_seconds}"}
