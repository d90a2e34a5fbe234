experiment: scores
channel: binary
noise: [0.1, 0.3]
trials: 3
pipelines:
  bp: {matrix: &gallager {type: gallager, degree: 4}, decoders: [bp]}
  glauber: {matrix: *gallager, decoders: [{type: glauber, length: 3}]}
  comp: {matrix: *gallager, decoders: [comp]}
  dd: {matrix: *gallager, decoders: [dd]}
  exhaustive: {matrix: {type: gallager, degree: 2, rows: 8, columns: 12}, decoders: [exhaustive]}
