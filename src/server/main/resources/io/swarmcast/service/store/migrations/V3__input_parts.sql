-- A job's data, future and events, each in parts. They are written before the job's own row.
CREATE TABLE input_parts (
  job TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED,
  name TEXT NOT NULL,
  part INTEGER NOT NULL,
  body BLOB NOT NULL,
  PRIMARY KEY (job, name, part)
);
INSERT INTO input_parts
  SELECT job, 'data', 0, body FROM inputs
  UNION ALL SELECT job, 'future', 0, future FROM inputs WHERE future IS NOT NULL
  UNION ALL SELECT job, 'events', 0, events FROM inputs WHERE events IS NOT NULL;
ALTER TABLE inputs DROP COLUMN body;
ALTER TABLE inputs DROP COLUMN future;
ALTER TABLE inputs DROP COLUMN events;
