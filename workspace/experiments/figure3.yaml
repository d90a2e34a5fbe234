# Figure 3 of Romanov and Ordentlich (Entropy, 2021), with belief propagation added.
experiment: grant
seed: 1
channel-uses: 30000
message-bits: 100
prefix-bits: 14
prefix-uses: 2048
k: {from: 50, to: 300, step: 50}
ebn0: {from: 0.5, to: 3.5, step: 0.5}  # of phase 1; thresholds.csv has the least total
trials: 50
target: {value: 0.05, width: 0.06, trials: 800}
reference: reference/grant-based.csv
pipelines:
  ldpc-nnls-glauber:
    matrix: {type: gallager, degree: 16}
    decoders: [nnls, {type: glauber, decision: conditional}]
  gaussian-amp:
    matrix: gaussian
    decoders: [amp]
  ldpc-bp:
    matrix: {type: gallager, degree: 16}
    decoders: [bp]
