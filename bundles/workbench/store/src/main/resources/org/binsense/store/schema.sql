-- Format 1. docs/store.md describes each table.
CREATE TABLE runs (
  id INTEGER PRIMARY KEY,
  started TEXT NOT NULL,
  command TEXT NOT NULL,
  source TEXT NOT NULL,
  descriptor TEXT NOT NULL,
  machine TEXT NOT NULL,
  java TEXT NOT NULL,
  kernels TEXT NOT NULL,
  threads INTEGER NOT NULL
);
CREATE TABLE builds (
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  version TEXT NOT NULL,
  bundle TEXT NOT NULL,
  digest TEXT NOT NULL,
  PRIMARY KEY (kind, name, digest)
);
CREATE TABLE series (
  id INTEGER PRIMARY KEY,
  definition TEXT NOT NULL UNIQUE
);
CREATE TABLE trials (
  series INTEGER NOT NULL REFERENCES series,
  trial INTEGER NOT NULL,
  errors INTEGER NOT NULL,
  seconds REAL NOT NULL,
  elapsed REAL NOT NULL,
  unconverged INTEGER NOT NULL,
  diverged INTEGER NOT NULL,
  measures TEXT NOT NULL,
  run INTEGER NOT NULL REFERENCES runs,
  PRIMARY KEY (series, trial)
) WITHOUT ROWID;
CREATE TABLE traces (
  series INTEGER NOT NULL REFERENCES series,
  trial INTEGER NOT NULL,
  position INTEGER NOT NULL,
  key TEXT NOT NULL,
  label TEXT NOT NULL,
  along_key TEXT NOT NULL,
  along_label TEXT NOT NULL,
  truth REAL,
  samples TEXT NOT NULL,
  PRIMARY KEY (series, trial, position)
);

-- The tables below describe the latest run, and each run replaces their rows.
CREATE TABLE setup (
  experiment TEXT NOT NULL,
  seed INTEGER NOT NULL,
  redraw INTEGER NOT NULL,
  mark REAL,
  target REAL
);
CREATE TABLE quantities (
  role TEXT NOT NULL,
  key TEXT NOT NULL,
  label TEXT NOT NULL
);
CREATE TABLE pipelines (
  name TEXT NOT NULL UNIQUE,
  failure TEXT
);
CREATE TABLE results (
  pipeline TEXT NOT NULL,
  point TEXT NOT NULL,
  search INTEGER NOT NULL,
  series INTEGER NOT NULL REFERENCES series,
  scale REAL NOT NULL,
  trials INTEGER NOT NULL,
  errors INTEGER NOT NULL,
  frame_errors INTEGER NOT NULL,
  value REAL NOT NULL,
  low REAL NOT NULL,
  high REAL NOT NULL,
  seconds REAL NOT NULL,
  unconverged INTEGER NOT NULL,
  diverged INTEGER NOT NULL,
  measures TEXT NOT NULL,
  stopped TEXT NOT NULL,
  PRIMARY KEY (pipeline, point, search)
);
CREATE TABLE thresholds (
  pipeline TEXT NOT NULL,
  panel TEXT NOT NULL,
  outcome TEXT NOT NULL,
  value REAL NOT NULL,
  low REAL,
  high REAL,
  place REAL,
  at_edge INTEGER,
  details TEXT,
  PRIMARY KEY (pipeline, panel)
);
CREATE TABLE landmarks (
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  point TEXT NOT NULL,
  value REAL NOT NULL,
  stderr REAL
);
