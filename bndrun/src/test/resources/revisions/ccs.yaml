experiment: ccs
channel-uses: 640
sections: 5
message-bits: 20
section-bits: 8
k: 6
ebn0: [2, 6]
cancellations: 2
trials: 4
pipelines:
  plain: {matrix: &matrix {type: gallager, degree: 4}, decoders: [bp]}
  spoilt: {matrix: *matrix, decoders: [bp, spoil]}
