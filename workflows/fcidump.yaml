# The lowest energy of an FCIDUMP in a given time. Name your own below, or with --set file=PATH.
# The sample is H10 in STO-6G, whose exact energy is -5.42438538.
# For a lower energy, run again with --resume --set seconds=600.
name: fcidump
variables: {file: ../benchmarks/h10/FCIDUMP.gz, seconds: 60}
steps:
  - import: {file: "${file}"}
  - refine: {max_seconds: "${seconds}"}
