# Figure 1 of Romanov and Ordentlich (Entropy, 2021), with belief propagation added.
experiment: ber
seed: 1
rows: 2048
columns: 16384
k: [50, 100, 200, 300]
ebn0: {from: 0, to: 3.5, step: 0.5}
trials: 100
reference: reference/published-ber.csv
pipelines:
  bch-nnls:
    matrix: {type: bch, rows: 2047}
    decoders: [nnls]
  ldpc-nnls:
    matrix: {type: gallager, degree: 16}
    decoders: [nnls]
  ldpc-glauber:
    matrix: {type: gallager, degree: 16}
    decoders: [{type: glauber, decision: conditional}]
  ldpc-nnls-glauber:
    matrix: {type: gallager, degree: 16}
    decoders: [nnls, {type: glauber, decision: conditional}]
  gaussian-amp:
    matrix: gaussian
    decoders: [amp]
  ldpc-bp:
    matrix: {type: gallager, degree: 16}
    decoders: [bp]
