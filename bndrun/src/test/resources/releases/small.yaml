# Each folder here holds the store that the release in its name wrote from this file, with
#   binsense run small.yaml --plugins plugins --out FOLDER
# and with --shard 1/2 or 2/2 for the shards. Release e61d892 had no shards.
experiment: ber
rows: 64
columns: 256
k: 4
ebn0: [0, 3, 6]
trials: 12
redraw: 5
target: {value: 0.2, trials: 24}
pipelines:
  bp: {matrix: {type: gallager, degree: 4}, decoders: [bp]}
  matched: {matrix: gaussian, decoders: [matched]}
