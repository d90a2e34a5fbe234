experiment: scores
channel: fading
noise: [0.1, 0.3]
trials: 3
pipelines:
  bp: {matrix: &gallager {type: gallager, degree: 4}, decoders: [bp]}
  glauber: {matrix: *gallager, decoders: [{type: glauber, decision: average}]}
  amp: {matrix: gaussian, decoders: [amp]}
