-- The tables of a data folder of version 2, whose migrations say what each column holds.
-- A released migration never changes, since Flyway checks its checksum.
CREATE TABLE jobs (
  number BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  key TEXT,
  fingerprint TEXT NOT NULL,
  reply_key TEXT,
  name TEXT NOT NULL,
  spec TEXT NOT NULL,
  series INTEGER NOT NULL,
  state TEXT NOT NULL DEFAULT 'pending',
  progress DOUBLE PRECISION NOT NULL DEFAULT 0,
  created BIGINT NOT NULL,
  started BIGINT,
  finished BIGINT,
  running_millis BIGINT NOT NULL DEFAULT 0,
  stalls INTEGER NOT NULL DEFAULT 0,
  succeeded INTEGER NOT NULL DEFAULT 0,
  failed INTEGER NOT NULL DEFAULT 0,
  error TEXT,
  memory BIGINT NOT NULL DEFAULT 0,
  fence BIGINT NOT NULL DEFAULT 0,
  lease_until BIGINT NOT NULL DEFAULT 0,
  live TEXT,
  published INTEGER NOT NULL DEFAULT 0,
  -- A key may be too long for a B-tree.
  EXCLUDE USING hash (key WITH =)
);
CREATE INDEX jobs_by_end ON jobs (finished, number);
CREATE INDEX jobs_by_state ON jobs (state);

CREATE TABLE inputs (
  job TEXT PRIMARY KEY REFERENCES jobs (id) ON DELETE CASCADE,
  is_file INTEGER NOT NULL,
  body BYTEA NOT NULL,
  future BYTEA,
  events BYTEA
);

CREATE TABLE work (
  job TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
  stage TEXT NOT NULL,
  position INTEGER NOT NULL,
  version TEXT NOT NULL,
  body BYTEA NOT NULL,
  PRIMARY KEY (job, stage, position)
);

CREATE TABLE files (
  job TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
  name TEXT COLLATE "C" NOT NULL,
  body BYTEA NOT NULL,
  PRIMARY KEY (job, name)
);

CREATE TABLE file_parts (
  job TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
  name TEXT NOT NULL,
  part INTEGER NOT NULL,
  body BYTEA NOT NULL,
  PRIMARY KEY (job, name, part)
);

CREATE TABLE outbox (
  number BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  box TEXT NOT NULL,
  thread TEXT NOT NULL,
  key TEXT NOT NULL,
  value TEXT NOT NULL
);
CREATE INDEX outbox_by_box ON outbox (box, number);

CREATE TABLE publishers (
  box TEXT PRIMARY KEY,
  holder TEXT NOT NULL,
  lease_until BIGINT NOT NULL
);
