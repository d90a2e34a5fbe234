# So small that the runner and the store take much of the time.
experiment: ber
rows: 16
columns: 32
k: 2
ebn0: 6
pipelines:
  hadamard-amp: {matrix: hadamard, decoders: [amp]}
