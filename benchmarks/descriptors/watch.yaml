# The size that `binsense new decoder` starts with.
experiment: ber
rows: 256
columns: 1024
k: 10
ebn0: [2, 6]
trials: 100
pipelines:
  edited: {matrix: gallager, decoders: [edited]}
