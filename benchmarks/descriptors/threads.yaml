# The quick start's pipelines at one point. The benchmark stops the run.
experiment: ber
rows: 2048
columns: 16384
k: 100
ebn0: 1
trials: 1000000
pipelines:
  ldpc-nnls-glauber: {matrix: gallager, decoders: [nnls, glauber]}
  ldpc-bp: {matrix: gallager, decoders: [bp]}
  gaussian-amp: {matrix: gaussian, decoders: [amp]}
