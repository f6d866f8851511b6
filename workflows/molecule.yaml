# Water in 6-31G, with its oxygen core frozen. Put in your own atoms, in angstrom, or the name of an .xyz file.
# For a lower energy, run again with --resume --set seconds=600.
name: molecule
variables: {seconds: 60}
steps:
  - pyscf:
      atom: "O 0 0 0.117; H 0 0.757 -0.469; H 0 -0.757 -0.469"
      basis: 6-31g
      frozen_core: 1
  - refine: {max_seconds: "${seconds}"}
