# The paper's table for the open H50 chain in STO-6G: five wavefunctions by VMC and GFMC, at three distances in bohr.
# The DMRG energies are -26.71943, -27.03864 and -25.933. All of it takes hours on two cores; --resume continues it.
name: h50
variables: {seconds: 400, error: 5e-4}
scan: {d: [1.8, 1.6, 2.5]}
steps:
  - pyscf: {chain: {element: H, count: 50, distance: "${d}"}, basis: sto-6g, unit: bohr}
  - localize: {method: lowdin}
  - mean_field: {id: ghf, type: ghf}
  - wavefunction: {type: ghf}
  - optimize: {id: j_k_sz_ghf, max_seconds: "${seconds}"}
  - gfmc: {id: j_k_sz_ghf_gfmc, target_error: "${error}"}
  - wavefunction: {type: pfaffian}
  - optimize: {id: j_k_sz_pfaffian, max_seconds: "${seconds}"}
  - gfmc: {id: j_k_sz_pfaffian_gfmc, target_error: "${error}"}
  - mean_field: {id: rhf, type: rhf}
  - wavefunction: {type: rhf}
  - optimize: {id: j_k_rhf, max_seconds: "${seconds}"}
  - gfmc: {id: j_k_rhf_gfmc, target_error: "${error}"}
  - wavefunction: {type: agp}
  - optimize: {id: j_k_agp, max_seconds: "${seconds}"}
  - gfmc: {id: j_k_agp_gfmc, target_error: "${error}"}
  - mean_field: {id: uhf, type: uhf}
  - wavefunction: {type: uhf}
  - optimize: {id: j_k_uhf, max_seconds: "${seconds}"}
  - gfmc: {id: j_k_uhf_gfmc, target_error: "${error}"}
