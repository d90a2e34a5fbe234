# The paper's problem at 1 dB, 64 times over. The noise is the same, but a column carries 20 bits.
experiment: ber
rows: 131072
columns: 1048576
k: 6400
ebn0: -0.55
trials: 1
pipelines:
  ldpc-glauber: {matrix: gallager, decoders: [glauber]}
  ldpc-bp: {matrix: gallager, decoders: [bp]}
  hadamard-amp: {matrix: hadamard, decoders: [amp]}
