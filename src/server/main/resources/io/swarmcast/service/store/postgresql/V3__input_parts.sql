-- As in a data folder of version 3.
CREATE TABLE input_parts (
  job TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED,
  name TEXT NOT NULL,
  part INTEGER NOT NULL,
  body BYTEA NOT NULL,
  PRIMARY KEY (job, name, part)
);
-- Appending nothing unpacks each value once, and OFFSET keeps that from being done again for each part.
INSERT INTO input_parts
  SELECT job, name, part, substring(bytes FROM part * 262144 + 1 FOR 262144)
  FROM (
    SELECT job, name, stored || ''::bytea AS bytes
    FROM inputs, LATERAL (VALUES ('data', body), ('future', future), ('events', events)) AS named (name, stored)
    WHERE stored IS NOT NULL OFFSET 0) AS whole,
  LATERAL generate_series(0, greatest(0, length(bytes) - 1) / 262144) AS part;
ALTER TABLE inputs DROP COLUMN body, DROP COLUMN future, DROP COLUMN events;
