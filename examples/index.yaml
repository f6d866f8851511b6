# What `sjmf init` offers. Each file is a copy of one at this path in the checkout, the archive and the wheel.
h10:
  summary: A molecule, step by step. It takes seconds, and needs no PySCF.
  files:
    h10.yaml: workflows/h10.yaml
    integrals/h10.npz: integrals/h10.npz
  next:
    - "sjmf run h10.yaml    # then open runs/h10/report.html"
molecule:
  summary: Your own molecule, from its atoms, with refine. It takes a minute, and needs PySCF.
  files:
    molecule.yaml: workflows/molecule.yaml
  next:
    - "sjmf run molecule.yaml    # water; edit the file for your molecule"
fcidump:
  summary: Your own FCIDUMP, with refine. It takes a minute.
  files:
    fcidump.yaml: workflows/fcidump.yaml
    sample/FCIDUMP.gz: benchmarks/h10/FCIDUMP.gz
  next:
    - "sjmf run fcidump.yaml    # the sample, H10"
    - "sjmf run fcidump.yaml --set file=FCIDUMP --set seconds=600 --out runs/mine    # your file"
curve:
  summary: A curve of H8 at three bond lengths, beside the exact one. It takes about a minute.
  files:
    curve.yaml: workflows/curve.yaml
    integrals/h8_1.4.npz: integrals/h8_1.4.npz
    integrals/h8_1.8.npz: integrals/h8_1.8.npz
    integrals/h8_2.4.npz: integrals/h8_2.4.npz
  next:
    - "sjmf run curve.yaml    # then open runs/curve/report.html"
lattice:
  summary: A doped 4 x 4 Hubbard lattice, with its correlations. It takes about a minute.
  files:
    lattice.yaml: workflows/lattice.yaml
  next:
    - "sjmf run lattice.yaml    # then open runs/lattice/report.html"
casscf:
  summary: CASSCF of N2 in PySCF, with SJMF as the solver. It takes about a minute, and needs the Python package.
  files:
    casscf.yaml: workflows/casscf.yaml
    casscf.py: examples/casscf.py
  next:
    - "python casscf.py        # optimises the orbitals"
    - "sjmf run casscf.yaml    # the same active space in Hartree-Fock orbitals"
plugin:
  summary: A plugin with a factor and a reference, to make your own from. It needs a JDK.
  files:
    plugin.yaml: examples/plugin/study.yaml
    plugin/build.sh: examples/plugin/build.sh
    plugin/manifest.txt: examples/plugin/manifest.txt
    plugin/src: examples/plugin/src
  next:
    - "plugin/build.sh    # writes my-plugins/example.jar"
    - "sjmf run plugin.yaml --plugins my-plugins"
