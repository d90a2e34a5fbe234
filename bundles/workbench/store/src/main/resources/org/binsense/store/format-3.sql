-- What format 3 adds to format 2. docs/store.md describes each table.
CREATE TABLE superseded (
  series INTEGER NOT NULL REFERENCES series,
  successor TEXT NOT NULL,
  reason TEXT NOT NULL,
  PRIMARY KEY (series, successor)
);
