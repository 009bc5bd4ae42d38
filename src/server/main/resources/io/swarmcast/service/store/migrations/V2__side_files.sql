-- The future of the known covariates, and the events, where a job came with them as files.
ALTER TABLE inputs ADD COLUMN future BLOB;
ALTER TABLE inputs ADD COLUMN events BLOB;

-- The bytes of heap that a job is estimated to need.
ALTER TABLE jobs ADD COLUMN memory INTEGER NOT NULL DEFAULT 0;

-- What follows a large file's first part, which is in files. One value may hold at most 1 GB.
CREATE TABLE file_parts (
  job TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
  name TEXT NOT NULL,
  part INTEGER NOT NULL,
  body BLOB NOT NULL,
  PRIMARY KEY (job, name, part)
);

-- Whoever runs a job holds a lease on it. Each start raises the fence, and every write names its own.
ALTER TABLE jobs ADD COLUMN fence INTEGER NOT NULL DEFAULT 0;
ALTER TABLE jobs ADD COLUMN lease_until INTEGER NOT NULL DEFAULT 0;
-- A running job's stage and search, as JSON.
ALTER TABLE jobs ADD COLUMN live TEXT;
-- How many of its series have gone to the outbox before its end.
ALTER TABLE jobs ADD COLUMN published INTEGER NOT NULL DEFAULT 0;

-- Who publishes each box of the outbox.
CREATE TABLE publishers (
  box TEXT PRIMARY KEY,
  holder TEXT NOT NULL,
  lease_until INTEGER NOT NULL
);
