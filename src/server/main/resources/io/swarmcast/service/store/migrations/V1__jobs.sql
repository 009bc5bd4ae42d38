-- A released migration never changes, since Flyway checks its checksum. Times are epoch milliseconds.
CREATE TABLE jobs (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  id TEXT NOT NULL UNIQUE,
  key TEXT UNIQUE,
  fingerprint TEXT NOT NULL,
  reply_key TEXT,
  name TEXT NOT NULL,
  spec TEXT NOT NULL,
  series INTEGER NOT NULL,
  state TEXT NOT NULL DEFAULT 'pending',
  progress REAL NOT NULL DEFAULT 0,
  created INTEGER NOT NULL,
  started INTEGER,
  finished INTEGER,
  running_millis INTEGER NOT NULL DEFAULT 0,
  stalls INTEGER NOT NULL DEFAULT 0,
  succeeded INTEGER NOT NULL DEFAULT 0,
  failed INTEGER NOT NULL DEFAULT 0,
  error TEXT
);
CREATE INDEX jobs_by_end ON jobs (finished, number);
CREATE INDEX jobs_by_state ON jobs (state);

-- A job's input and work are deleted when it ends.
CREATE TABLE inputs (
  job TEXT PRIMARY KEY REFERENCES jobs (id) ON DELETE CASCADE,
  is_file INTEGER NOT NULL,
  body BLOB NOT NULL
);

CREATE TABLE work (
  job TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
  stage TEXT NOT NULL,
  position INTEGER NOT NULL,
  version TEXT NOT NULL,
  body BLOB NOT NULL,
  PRIMARY KEY (job, stage, position)
);

-- Bodies are gzipped.
CREATE TABLE files (
  job TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
  name TEXT NOT NULL,
  body BLOB NOT NULL,
  PRIMARY KEY (job, name)
);

CREATE TABLE outbox (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  box TEXT NOT NULL,
  thread TEXT NOT NULL,
  key TEXT NOT NULL,
  value TEXT NOT NULL
);
CREATE INDEX outbox_by_box ON outbox (box, number);
