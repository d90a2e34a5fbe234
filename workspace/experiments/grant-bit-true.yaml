# Grant-based random access down to the bits: messages go in, and a list of messages comes out.
experiment: grant-bit-true
seed: 1
channel-uses: 30000
message-bits: 100
prefix-bits: 14
prefix-uses: 2048
k: {from: 50, to: 300, step: 50}
ebn0: {from: 0.5, to: 4, step: 0.5}  # a user's total
code: {type: polar, list: 32, crc: 8}
fingerprint-bits: 0
feedback-loss: 0
trials: 50
target: {value: 0.05, width: 0.08, trials: 800}
reference: reference/grant-based.csv
pipelines:
  ldpc-bp:
    matrix: {type: gallager, degree: 16}
    decoders: [bp]
