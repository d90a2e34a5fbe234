-- What format 2 adds to format 1. docs/store.md describes each table.
CREATE TABLE shards (
  run INTEGER PRIMARY KEY REFERENCES runs,
  shard INTEGER NOT NULL,
  shards INTEGER NOT NULL
);

-- The tables below describe the latest run, and each run replaces their rows.
CREATE TABLE sites (
  pipeline TEXT NOT NULL,
  point TEXT NOT NULL,
  series INTEGER NOT NULL REFERENCES series,
  scale REAL NOT NULL,
  PRIMARY KEY (pipeline, point)
);
CREATE TABLE notes (
  note TEXT NOT NULL
);
