experiment: grant
prefix-bits: 8
prefix-uses: 64
channel-uses: 3000
k: 8
ebn0: [2, 6]
trials: 4
pipelines:
  plain: {matrix: &matrix {type: gallager, degree: 4}, decoders: [bp]}
  spoilt: {matrix: *matrix, decoders: [bp, spoil]}
