package io.swarmcast.service.datasets;

import io.swarmcast.core.Digests;
import io.swarmcast.core.RefusedException;
import io.swarmcast.job.JobSpec;
import io.swarmcast.report.JobOutput;
import io.swarmcast.service.access.Caller;
import io.swarmcast.service.jobs.Admission;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.jobs.RequestOptions;
import io.swarmcast.service.jobs.StoredSpec;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.State;
import io.swarmcast.tune.SettingSpace;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Tunes a dataset's method as an ordinary job. The dataset takes the result only when it is told
 * to.
 */
public record DatasetTuning(DatasetService service) {
  /** On the dataset as it stands now. */
  public Admission start(
      Dataset dataset, RequestOptions options, @Nullable String key, Caller author) {
    JobSpec spec = options.tuning(dataset.options().spec().with(dataset.options().bySteps()));
    StoredSpec.Snapshot snapshot =
        new StoredSpec.Snapshot(dataset.id(), dataset.name(), dataset.row().version());
    return service
        .jobs()
        .submitOn(
            snapshot,
            key,
            "tuning:"
                + dataset.id()
                + "/"
                + HexFormat.of().formatHex(Digests.sha256(options.canonical())),
            author.name(),
            spec,
            null,
            () -> service.histories().read(snapshot, spec));
  }

  /** Why the dataset cannot take a job's result; empty if it can. */
  public Optional<String> obstacle(Dataset dataset, JobRow job) {
    StoredSpec tuned = StoredSpec.of(job);
    StoredSpec own = dataset.definition().stored().job();
    if (!tuned.kind().equals(JobSpec.Kind.TUNE.title())
        || tuned.dataset() == null
        || !tuned.dataset().id().equals(dataset.id())) {
      return Optional.of("it is no tuning of this dataset. Start one with POST to its /tune");
    }
    if (job.state() != State.SUCCEEDED) {
      return Optional.of("its state is " + job.state().title() + ". Give one that has succeeded");
    }
    if (!tuned.methods().equals(own.methods()) || tuned.horizon() != own.horizon()) {
      return Optional.of("the dataset's method or horizon has changed since. Tune it again");
    }
    return changesOf(job).isEmpty()
        ? Optional.of(
            "it found nothing better than the dataset's settings, so there is nothing to take")
        : Optional.empty();
  }

  /** The dataset gets the method's settings just as they were confirmed, and so trains again. */
  public void adopt(Dataset dataset, JobRow job, Caller author) {
    Map<String, String> confirmed = new TreeMap<>(StoredSpec.of(job).settings());
    confirmed.keySet().removeIf(key -> !SettingSpace.isTunable(key));
    confirmed.putAll(changesOf(job));
    StoredDefinition now = dataset.definition().stored();
    service.change(
        dataset,
        new StoredDefinition(now.job().with(confirmed), now.own(), now.events(), now.lifecycle()),
        author);
  }

  private Map<String, String> changesOf(JobRow job) {
    try (InputStream in =
        service
            .jobs()
            .files()
            .find(job, JobOutput.JSON)
            .orElseThrow(
                () -> new RefusedException("the job has been deleted. Tune the dataset again."))
            .get()) {
      Map<String, String> changes = new TreeMap<>();
      Json.MAPPER
          .readTree(in)
          .path("settings")
          .properties()
          .forEach(one -> changes.put(one.getKey(), one.getValue().asText()));
      return changes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
