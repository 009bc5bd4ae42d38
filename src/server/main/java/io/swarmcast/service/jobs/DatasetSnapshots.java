package io.swarmcast.service.jobs;

import io.swarmcast.io.read.Reading;
import io.swarmcast.job.JobSpec;

/**
 * Gives a refit its series. They are read from the dataset as of a version, so the job stores no
 * copy.
 */
public interface DatasetSnapshots {
  Reading read(StoredSpec.Snapshot snapshot, JobSpec spec);
}
