experiment: grant-bit-true
prefix-bits: 8
prefix-uses: 128
channel-uses: 2000
k: 8
ebn0: 2
fingerprint-bits: [0, 3]
feedback-loss: 0.1
trials: 4
pipelines:
  plain: {matrix: &matrix {type: gallager, degree: 4}, decoders: [bp]}
  spoilt: {matrix: *matrix, decoders: [bp, spoil]}
