# The paper's dissociation curves of the open H8 chain in STO-6G, with d in bohr. It needs PySCF for the integrals.
name: h8_curve
scan: {d: [1.0, 1.2, 1.4, 1.6, 1.8, 2.0, 2.4, 2.8, 3.2, 3.6, 4.2, 5.0]}
steps:
  - pyscf: {chain: {element: H, count: 8, distance: "${d}"}, basis: sto-6g, unit: bohr}
  - localize: {method: lowdin}
  - fci
  - mean_field: {id: rhf, type: rhf}
  - wavefunction: {type: agp, complex: false, jastrow: none}
  - optimize: {id: agp}
  - mean_field: {id: uhf, type: uhf}
  - wavefunction: {type: ghf, complex: false, jastrow: none}
  - optimize: {id: sz_ghf, starts: 2}
  - wavefunction: {type: ghf, jastrow: none}
  - optimize: {id: k_sz_ghf, starts: 2}
  - wavefunction: {type: pfaffian, jastrow: none}
  - optimize: {id: k_sz_pfaffian, starts: 2, iterations: 150}
  - wavefunction: {type: pfaffian, jastrow: full}
  - optimize: {id: j_k_sz_pfaffian, iterations: 500}
