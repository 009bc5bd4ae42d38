package io.swarmcast.service.jobs;

import io.swarmcast.core.Settings;
import io.swarmcast.core.WholeFile;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.folder.FolderWork;
import io.swarmcast.io.location.Listing;
import io.swarmcast.io.location.StagedParts;
import io.swarmcast.io.read.Reading;
import io.swarmcast.job.JobSpec;
import io.swarmcast.report.Cutoffs;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.OutputWork;
import io.swarmcast.report.SearchOutput;
import io.swarmcast.report.Wanted;
import io.swarmcast.series.Planning;
import io.swarmcast.service.connections.Connections;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.StoreException;
import io.swarmcast.task.Workflow;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes a stored job's work from what was stored of it. */
record JobStart(
    Settings settings,
    JobStore jobs,
    Connections connections,
    Delivery delivery,
    LastReading lastReading,
    DatasetSnapshots datasets) {
  Workflow<JobOutput> workflow(JobRow job, JobStore.Input input) {
    StoredSpec stored = StoredSpec.of(job);
    JobSpec spec = stored.restore(settings, Submission.modelOf(input));
    if (spec.kind() == JobSpec.Kind.OPTIMISE) {
      return SearchOutput.ofProblem(spec);
    }
    boolean sendsMessages = job.replyKey() != null;
    Listing listing = StoredListing.of(input, stored.source(), connections).orElse(null);
    if (listing == null) {
      Reading reading =
          lastReading
              .take(job.id())
              .orElseGet(
                  () ->
                      stored.dataset() != null
                          ? datasets.read(stored.dataset(), spec)
                          : Submission.read(input, job.name(), spec));
      Planning given = Submission.planningOf(input, spec.settings(), reading.facts());
      boolean isRefit = stored.dataset() != null;
      boolean keepsInput =
          !isRefit
              && spec.kind() == JobSpec.Kind.FORECAST
              && input.size() <= settings.get(MachineSettings.SERVICE_KEPT_MEGABYTES) * 1_000_000L;
      Map<String, WholeFile.Bytes> kept = keepsInput ? JobFiles.filesOf(input) : Map.of();
      return OutputWork.of(
              spec.with(new Planning(given.lifecycle(), given.overrides(), isRefit)),
              reading,
              new Wanted(Wanted.ALL.files(), sendsMessages, null))
          .map(
              output -> {
                output.binaries().putAll(output.summary().succeeded() > 0 ? kept : Map.of());
                return output;
              });
    }
    StagedParts parts = delivery.open(job).orElse(null);
    Set<String> files = new HashSet<>(Wanted.ALL.files());
    if (parts != null) {
      // The service is not to carry what grows with the series, where nodes can write it
      // themselves.
      files.removeAll(List.of(JobOutput.FORECAST, JobOutput.BACKTEST, Cutoffs.TABLE));
      files.removeIf(name -> name.equals(JobOutput.JSON) && !sendsMessages);
    }
    return new FolderWork(
            spec, listing, new Wanted(files, sendsMessages, parts), series -> count(job, series))
        .workflow();
  }

  private void count(JobRow job, int series) {
    try {
      jobs.countSeries(job.id(), series);
    } catch (StoreException away) {
      // The count is only shown, and the job goes on without a database for a while.
    }
  }
}
