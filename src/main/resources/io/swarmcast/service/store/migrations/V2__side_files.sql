-- The future of the known covariates, and the events, where a job came with them as files.
ALTER TABLE inputs ADD COLUMN future BLOB;
ALTER TABLE inputs ADD COLUMN events BLOB;
