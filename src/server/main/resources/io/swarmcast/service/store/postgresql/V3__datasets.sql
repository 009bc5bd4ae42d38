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

ALTER TABLE jobs ADD COLUMN author TEXT;

CREATE TABLE tokens (
  name TEXT COLLATE "C" PRIMARY KEY,
  role TEXT NOT NULL,
  digest TEXT NOT NULL UNIQUE,
  author TEXT NOT NULL,
  created BIGINT NOT NULL
);

CREATE TABLE datasets (
  id TEXT PRIMARY KEY,
  name TEXT COLLATE "C" NOT NULL UNIQUE,
  definition TEXT NOT NULL,
  layout TEXT,
  version BIGINT NOT NULL DEFAULT 0,
  touches BIGINT NOT NULL DEFAULT 0,
  value_count BIGINT NOT NULL DEFAULT 0,
  series BIGINT NOT NULL DEFAULT 0,
  refits_asked BIGINT NOT NULL DEFAULT 0,
  asked_version BIGINT NOT NULL DEFAULT 0,
  override_changes BIGINT NOT NULL DEFAULT 0,
  author TEXT NOT NULL,
  created BIGINT NOT NULL
);

CREATE TABLE dataset_changes (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  touch BIGINT NOT NULL,
  version BIGINT NOT NULL,
  kind TEXT NOT NULL,
  row_count BIGINT NOT NULL,
  author TEXT NOT NULL,
  created BIGINT NOT NULL,
  PRIMARY KEY (dataset, touch)
);

CREATE TABLE dataset_overrides (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  number BIGINT NOT NULL,
  series TEXT COLLATE "C" NOT NULL,
  last_time BIGINT NOT NULL,
  changed BIGINT NOT NULL,
  created BIGINT NOT NULL,
  body TEXT NOT NULL,
  PRIMARY KEY (dataset, number)
);
CREATE INDEX dataset_overrides_by_series ON dataset_overrides (dataset, series);

CREATE TABLE dataset_series (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT COLLATE "C" NOT NULL,
  place BIGINT NOT NULL,
  first_time BIGINT NOT NULL,
  last_value_time BIGINT NOT NULL,
  PRIMARY KEY (dataset, series)
);
CREATE INDEX dataset_series_by_end ON dataset_series (dataset, last_value_time);
CREATE INDEX dataset_series_in_order ON dataset_series (dataset, place);

CREATE TABLE dataset_pages (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT COLLATE "C" NOT NULL,
  end_time BIGINT NOT NULL,
  body BYTEA NOT NULL,
  PRIMARY KEY (dataset, series, end_time)
);

CREATE TABLE dataset_revisions (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT COLLATE "C" NOT NULL,
  version BIGINT NOT NULL,
  body BYTEA NOT NULL,
  PRIMARY KEY (dataset, series, version)
);
CREATE INDEX dataset_revisions_by_version ON dataset_revisions (dataset, version);

CREATE TABLE dataset_keeping (
  dataset TEXT PRIMARY KEY REFERENCES datasets (id) ON DELETE CASCADE,
  touches BIGINT NOT NULL DEFAULT 0,
  due BIGINT NOT NULL DEFAULT 0,
  awaits TEXT,
  state TEXT,
  events BIGINT NOT NULL DEFAULT 0,
  fence BIGINT NOT NULL DEFAULT 0,
  lease_until BIGINT NOT NULL DEFAULT 0
);

CREATE TABLE dataset_followed (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT COLLATE "C" NOT NULL,
  place BIGINT NOT NULL,
  version BIGINT NOT NULL,
  generation BIGINT NOT NULL,
  problem TEXT,
  body BYTEA NOT NULL,
  PRIMARY KEY (dataset, series)
);
CREATE INDEX dataset_followed_in_order ON dataset_followed (dataset, place, series);
CREATE INDEX dataset_followed_problems ON dataset_followed (dataset, place) WHERE problem IS NOT NULL;

CREATE TABLE dataset_outlooks (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT COLLATE "C" NOT NULL,
  recent_error DOUBLE PRECISION NOT NULL,
  body BYTEA NOT NULL,
  PRIMARY KEY (dataset, series)
);
CREATE INDEX dataset_outlooks_by_error ON dataset_outlooks (dataset, recent_error, series);

CREATE TABLE dataset_forecasts (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT COLLATE "C" NOT NULL,
  version BIGINT NOT NULL,
  generation BIGINT NOT NULL,
  created BIGINT NOT NULL,
  replaced BIGINT,
  body BYTEA NOT NULL,
  PRIMARY KEY (dataset, series, version, generation)
);
CREATE INDEX dataset_forecasts_by_age ON dataset_forecasts (dataset, replaced);

CREATE TABLE dataset_alerts (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT COLLATE "C" NOT NULL,
  value_time BIGINT NOT NULL,
  version BIGINT NOT NULL,
  created BIGINT NOT NULL,
  body TEXT NOT NULL,
  PRIMARY KEY (dataset, series, value_time)
);
CREATE INDEX dataset_alerts_by_time ON dataset_alerts (dataset, value_time);

CREATE TABLE dataset_events (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  number BIGINT NOT NULL,
  type TEXT NOT NULL,
  created BIGINT NOT NULL,
  body TEXT NOT NULL,
  PRIMARY KEY (dataset, number)
);

CREATE TABLE models (
  id TEXT PRIMARY KEY,
  name TEXT COLLATE "C" UNIQUE,
  dataset TEXT REFERENCES datasets (id) ON DELETE CASCADE,
  about TEXT NOT NULL,
  author TEXT NOT NULL,
  created BIGINT NOT NULL
);

CREATE TABLE model_parts (
  model TEXT NOT NULL REFERENCES models (id) ON DELETE CASCADE,
  part BIGINT NOT NULL,
  body BYTEA NOT NULL,
  PRIMARY KEY (model, part)
);

CREATE TABLE kafka_offsets (
  source TEXT PRIMARY KEY,
  next_offset BIGINT NOT NULL
);
