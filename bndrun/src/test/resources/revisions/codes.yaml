experiment: codewords
code: polar
noise: [0.25, 0.42, 1.05]
uses: [30, 100]
trials: 8
pipelines:
  polar: {matrix: gaussian, decoders: [amp]}
