experiment: storage
rows: 64
columns: 256
k: 6
snr: 3
updates: 3
trials: 4
pipelines:
  plain: {matrix: &matrix {type: gallager, degree: 4}, decoders: [bp]}
  spoilt: {matrix: *matrix, decoders: [bp, spoil]}
