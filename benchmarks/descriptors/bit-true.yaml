# Whole frames near PUPE 0.05, where many slots need the list decoder.
experiment: grant-bit-true
k: 100
ebn0: 1.3
pipelines:
  ldpc-bp: {matrix: gallager, decoders: [bp]}
