# N2 at 2.5 bohr in 6-31G, with all 14 electrons. The Jastrow acts on sp hybrids, which point along the bond.
name: n2
steps:
  - import: {file: ../integrals/n2.npz}
  - localize: {method: sp_hybrid}
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf}
  - optimize: {max_seconds: 120}
  - measure: {target_error: 3e-4}
