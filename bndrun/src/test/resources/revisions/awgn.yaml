# Each matrix with the decoders that take it. This file's name begins the names of its pins.
experiment: scores
channel: gaussian
noise: [0.1, 0.3]
trials: 3
redraw: 2
pipelines:
  gallager-bp:
    matrix: &gallager {type: gallager, degree: 4}
    decoders: [{type: bp, algorithm: [sum-product, max-product]}]
  gallager-bp-gaussian: {matrix: *gallager, decoders: [{type: bp, factors: gaussian}]}
  gallager-bp-flooding: {matrix: *gallager, decoders: [{type: bp, schedule: flooding, damping: 0.7}]}
  gallager-bp-pooled: {matrix: {type: gallager, degree: 16, rows: 1024, columns: 8192}, decoders: [bp]}
  gallager-glauber: {matrix: *gallager, decoders: [{type: glauber, decision: [sample, conditional, average]}]}
  gallager-glauber-annealed: {matrix: *gallager, decoders: [{type: glauber, anneal-from: 10, decision: average}]}
  gallager-nnls-glauber: {matrix: *gallager, decoders: [nnls, glauber]}
  gallager-amp: {matrix: *gallager, decoders: [amp]}
  gallager-lasso: {matrix: *gallager, decoders: [{type: lasso, non-negative: [true, false]}]}
  frame-bp: {matrix: {type: frame, degree: 8, spread: [0, 0.4]}, decoders: [bp]}
  frame-glauber: {matrix: {type: frame, degree: 8}, decoders: [glauber]}
  gaussian-amp: {matrix: gaussian, decoders: [{type: amp, adaptive: [true, false]}]}
  gaussian-nnls: {matrix: gaussian, decoders: [nnls]}
  hadamard-amp: {matrix: hadamard, decoders: [amp]}
  bch-nnls: {matrix: {type: bch, rows: 63}, decoders: [nnls]}
  file-bp: {matrix: {type: file, path: design.csv}, decoders: [bp]}
  gallager-exhaustive: {matrix: {type: gallager, degree: 2, rows: 8, columns: 12}, decoders: [exhaustive]}
