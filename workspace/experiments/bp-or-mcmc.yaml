# Is belief propagation worse than Glauber dynamics? Each at its best, on the same signals.
experiment: ber
seed: 1
rows: 2048
columns: 16384
k: [50, 100, 200, 300, 400]
ebn0: {from: 0.5, to: 3, step: 0.5}
trials: 100
floor: 0.02
target: {value: 0.05, width: 0.1, trials: 600}
pipelines:
  ldpc-nnls-glauber:
    matrix: gallager
    decoders: [nnls, {type: glauber, decision: average}]
  ldpc-bp:
    matrix: gallager
    decoders: [bp]
  frame-bp:
    matrix: frame
    decoders: [{type: bp, damping: 0.2}]
  frame-spread-bp:
    matrix: {type: frame, spread: 0.4}
    decoders: [{type: bp, damping: 0.2}]
