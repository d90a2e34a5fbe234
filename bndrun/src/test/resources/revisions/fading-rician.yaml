experiment: fading
gains: rician
rice-factor: 3
rows: 64
columns: 256
k: 6
ebn0: 8
trials: 4
pipelines:
  plain: {matrix: &matrix {type: gallager, degree: 4}, decoders: [bp]}
  spoilt: {matrix: *matrix, decoders: [bp, spoil]}
