# Grant-based random access down to the bits: messages go in, and a list of messages comes out.
experiment: grant-bit-true
seed: 1
k: [50, 100, 150, 200, 250, 300]
ebn0: {from: 0.5, to: 4.5, step: 0.5}
code: {type: polar, list: 32, crc: 8}
fingerprint-bits: 0
feedback-loss: 0
trials: 30
target: 0.05
pipelines:
  ldpc-bp:
    matrix: {type: gallager, degree: 16}
    decoders: [bp]
