# The cost of a GFMC step against a CTMC step: sjmf run benchmarks/gfmc-step.yaml --threads 1
# In each point's results.json, compare seconds / steps of gfmc with seconds / samples of ctmc.
name: gfmc-step
scan: {case: [h50, hubbard98]}
steps:
  - import: {file: "${case}/FCIDUMP.gz"}
  - wavefunction: {load: "${case}/wavefunction.npz"}
  - measure: {id: warm_up, sampler: ctmc, max_seconds: 5}
  - measure: {id: ctmc, sampler: ctmc, max_seconds: 15}
  - gfmc: {max_seconds: 30}
