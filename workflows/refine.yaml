# N2 at 2.5 bohr in 6-31G, with all 14 electrons, as accurately as ten minutes allow. DMRG gives -109.057277.
# For more, run again with --resume --set seconds=3600.
name: refine
variables: {seconds: 600}
steps:
  - import: {file: ../integrals/n2.npz}
  - refine: {max_seconds: "${seconds}"}
