# Grant-free random access by coded compressed sensing, at the size of Amalladinne, Chamberland and
# Narayanan (2020). The fragment size and parity profile are chosen for each k.
experiment: ccs
seed: 1
channel-uses: 22517  # 11 sections of 2047
message-bits: 75
sections: 11
extra: 10
cancellations: 4  # the published curve has 1
k: [25, 50, 100, 150, 200]
ebn0: {from: 2.5, to: 6, step: 0.5}  # a user's total
trials: 10
floor: 0.005
target: {value: 0.05, width: 0.15, trials: 100}
reference: reference/ccs.csv
pipelines:
  bch-nnls:
    matrix: bch
    decoders: [{type: nnls, tolerance: 0.1}]  # an early stop; run to the end, it fits the noise
  ldpc-bp:
    matrix: {type: gallager, degree: 16}
    decoders: [bp]
