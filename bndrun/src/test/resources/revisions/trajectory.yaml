experiment: trajectory
rows: 64
columns: 256
k: 6
ebn0: 2
trials: 2
pipelines:
  plain: {matrix: &matrix {type: gallager, degree: 4}, decoders: [bp]}
  spoilt: {matrix: *matrix, decoders: [bp, spoil]}
  glauber: {matrix: *matrix, decoders: [glauber]}
