experiment: ccs-amp
channel-uses: 1024
sections: 8
section-bits: 8
message-bits: 32
k: 6
ebn0: [1, 4]
turns: 8
trials: 3
pipelines:
  plain: {matrix: &matrix {type: gallager, degree: 4, rows: 128, columns: 256}, decoders: [bp]}
  spoilt: {matrix: *matrix, decoders: [bp, spoil]}
  hadamard-amp: {matrix: hadamard, decoders: [amp]}
