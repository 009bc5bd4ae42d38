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

-- Who sent a job: a token's name, or admin, local, kafka or dataset:NAME.
ALTER TABLE jobs ADD COLUMN author TEXT;

-- A token is known only by its SHA-256.
CREATE TABLE tokens (
  name TEXT PRIMARY KEY,
  role TEXT NOT NULL,
  digest TEXT NOT NULL UNIQUE,
  author TEXT NOT NULL,
  created INTEGER NOT NULL
);

-- Whoever changes a dataset or its observations locks its row here, and writes the five tables below.
-- The version rises with each arrival that changes something, and touches with every change of any kind.
CREATE TABLE datasets (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL UNIQUE,
  definition TEXT NOT NULL,
  layout TEXT,
  version INTEGER NOT NULL DEFAULT 0,
  touches INTEGER NOT NULL DEFAULT 0,
  value_count INTEGER NOT NULL DEFAULT 0,
  series INTEGER NOT NULL DEFAULT 0,
  refits_asked INTEGER NOT NULL DEFAULT 0,
  asked_version INTEGER NOT NULL DEFAULT 0,
  override_changes INTEGER NOT NULL DEFAULT 0,
  author TEXT NOT NULL,
  created INTEGER NOT NULL
);

CREATE TABLE dataset_changes (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  touch INTEGER NOT NULL,
  version INTEGER NOT NULL,
  kind TEXT NOT NULL,
  row_count INTEGER NOT NULL,
  author TEXT NOT NULL,
  created INTEGER NOT NULL,
  PRIMARY KEY (dataset, touch)
);

-- A row's changed is the dataset's override_changes when it was last written.
CREATE TABLE dataset_overrides (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  number INTEGER NOT NULL,
  series TEXT NOT NULL,
  last_time INTEGER NOT NULL,
  changed INTEGER NOT NULL,
  created INTEGER NOT NULL,
  body TEXT NOT NULL,
  PRIMARY KEY (dataset, number)
);
CREATE INDEX dataset_overrides_by_series ON dataset_overrides (dataset, series);

CREATE TABLE dataset_series (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT NOT NULL,
  place INTEGER NOT NULL,
  first_time INTEGER NOT NULL,
  last_value_time INTEGER NOT NULL,
  PRIMARY KEY (dataset, series)
);
CREATE INDEX dataset_series_by_end ON dataset_series (dataset, last_value_time);
CREATE INDEX dataset_series_in_order ON dataset_series (dataset, place);

-- The history as it now stands. A page has the rows from the end of the page before up to its own.
CREATE TABLE dataset_pages (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT NOT NULL,
  end_time INTEGER NOT NULL,
  body BLOB NOT NULL,
  PRIMARY KEY (dataset, series, end_time)
);

-- The rows that a version changed, as they were before it. An empty body stands for a series that was new.
CREATE TABLE dataset_revisions (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT NOT NULL,
  version INTEGER NOT NULL,
  body BLOB NOT NULL,
  PRIMARY KEY (dataset, series, version)
);
CREATE INDEX dataset_revisions_by_version ON dataset_revisions (dataset, version);

-- Whoever holds a dataset's lease writes this table and the five below, so that no arrival waits for an update.
-- There is work when the dataset's touches are ahead of these, when it is due, or when the job that it awaits has ended.
CREATE TABLE dataset_keeping (
  dataset TEXT PRIMARY KEY REFERENCES datasets (id) ON DELETE CASCADE,
  touches INTEGER NOT NULL DEFAULT 0,
  due INTEGER NOT NULL DEFAULT 0,
  awaits TEXT,
  state TEXT,
  events INTEGER NOT NULL DEFAULT 0,
  fence INTEGER NOT NULL DEFAULT 0,
  lease_until INTEGER NOT NULL DEFAULT 0
);

-- The generation rises whenever all series are forecast anew, as after a refit.
CREATE TABLE dataset_followed (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT NOT NULL,
  place INTEGER NOT NULL,
  version INTEGER NOT NULL,
  generation INTEGER NOT NULL,
  problem TEXT,
  body BLOB NOT NULL,
  PRIMARY KEY (dataset, series)
);
CREATE INDEX dataset_followed_in_order ON dataset_followed (dataset, place, series);
CREATE INDEX dataset_followed_problems ON dataset_followed (dataset, place) WHERE problem IS NOT NULL;

-- Each series' current distribution, from which plans and totals are made on request.
CREATE TABLE dataset_outlooks (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT NOT NULL,
  recent_error REAL NOT NULL,
  body BLOB NOT NULL,
  PRIMARY KEY (dataset, series)
);
CREATE INDEX dataset_outlooks_by_error ON dataset_outlooks (dataset, recent_error, series);

CREATE TABLE dataset_forecasts (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT NOT NULL,
  version INTEGER NOT NULL,
  generation INTEGER NOT NULL,
  created INTEGER NOT NULL,
  -- When a later forecast of the series took its place.
  replaced INTEGER,
  body BLOB NOT NULL,
  PRIMARY KEY (dataset, series, version, generation)
);
CREATE INDEX dataset_forecasts_by_age ON dataset_forecasts (dataset, replaced);

CREATE TABLE dataset_alerts (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  series TEXT NOT NULL,
  value_time INTEGER NOT NULL,
  version INTEGER NOT NULL,
  created INTEGER NOT NULL,
  body TEXT NOT NULL,
  PRIMARY KEY (dataset, series, value_time)
);
CREATE INDEX dataset_alerts_by_time ON dataset_alerts (dataset, value_time);

-- What event streams read.
CREATE TABLE dataset_events (
  dataset TEXT NOT NULL REFERENCES datasets (id) ON DELETE CASCADE,
  number INTEGER NOT NULL,
  type TEXT NOT NULL,
  created INTEGER NOT NULL,
  body TEXT NOT NULL,
  PRIMARY KEY (dataset, number)
);

-- A model has a name or a dataset. Its parts are those of a gzipped file.
CREATE TABLE models (
  id TEXT PRIMARY KEY,
  name TEXT UNIQUE,
  dataset TEXT REFERENCES datasets (id) ON DELETE CASCADE,
  about TEXT NOT NULL,
  author TEXT NOT NULL,
  created INTEGER NOT NULL
);

CREATE TABLE model_parts (
  model TEXT NOT NULL REFERENCES models (id) ON DELETE CASCADE,
  part INTEGER NOT NULL,
  body BLOB NOT NULL,
  PRIMARY KEY (model, part)
);

-- How far each partition of observations has been stored, so that a record that comes again changes nothing.
CREATE TABLE kafka_offsets (
  source TEXT PRIMARY KEY,
  next_offset INTEGER NOT NULL
);
