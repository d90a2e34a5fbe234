experiment: pooling
channel: gaussian
prevalence: 0.02
trials: 6
pipelines:
  plain: {matrix: &matrix {type: gallager, degree: 4}, decoders: [bp]}
  spoilt: {matrix: *matrix, decoders: [bp, spoil]}
