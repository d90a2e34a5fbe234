# Unknown real gains: y = AHx + sigma z. The BER is that of the support of x.
# For other distributions: gains: rician with a rice-factor, or gains: log-normal with a spread-db.
experiment: fading
seed: 1
rows: 2048
columns: 16384
gains: rayleigh
k: [100, 300]
ebn0: {from: 0, to: 20, step: 4}
trials: 50
pipelines:
  ldpc-glauber:
    matrix: {type: gallager, degree: 16}
    decoders: [{type: glauber, decision: average}]
  ldpc-bp:
    matrix: {type: gallager, degree: 16}
    decoders: [bp]
  gaussian-amp:
    matrix: gaussian
    decoders: [amp]
