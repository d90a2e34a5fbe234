# The three example plug-ins together. From the workspace:
#   binsense run examples/examples.yaml --plugins examples
experiment: rounding
seed: 1
k: 8
bits: [1, 2, 3, 4]
trials: 50
pipelines:
  toeplitz-correlate:
    matrix: toeplitz
    decoders: [correlate]
  toeplitz-amp:
    matrix: toeplitz
    decoders: [amp]
