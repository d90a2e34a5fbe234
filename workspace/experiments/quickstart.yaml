# The paper's size with few points: the paper's sparse scheme, belief propagation, and dense AMP.
experiment: ber
seed: 1
rows: 2048
columns: 16384
k: [100, 300]
ebn0: [0.5, 1, 1.5, 2]
trials: 100
reference: reference/published-ber.csv
pipelines:
  ldpc-nnls-glauber:
    matrix: {type: gallager, degree: 16}
    decoders: [nnls, {type: glauber, decision: conditional}]
  ldpc-bp:
    matrix: {type: gallager, degree: 16}
    decoders: [bp]
  gaussian-amp:
    matrix: gaussian
    decoders: [amp]
