experiment: ber
rows: 64
columns: 256
k: 6
ebn0: [0, 4]
trials: 4
pipelines:
  plain: {matrix: &matrix {type: gallager, degree: 4}, decoders: [bp]}
  spoilt: {matrix: *matrix, decoders: [bp, spoil]}
