# Figure 2 of Romanov and Ordentlich (Entropy, 2021): energy and BER along one Glauber run.
experiment: trajectory
seed: 1
rows: 2048
columns: 16384
k: 100
ebn0: 1
trials: 1
pipelines:
  ldpc-glauber:
    matrix: {type: gallager, degree: 16}
    decoders: [glauber]
