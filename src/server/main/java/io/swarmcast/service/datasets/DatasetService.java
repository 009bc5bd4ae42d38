package io.swarmcast.service.datasets;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.service.access.Caller;
import io.swarmcast.service.access.Names;
import io.swarmcast.service.jobs.JobService;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.models.ModelCache;
import io.swarmcast.service.store.DatasetStore;
import io.swarmcast.service.store.IssueStore;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What clients can do to datasets. Any method may throw a {@code StoreException}. */
public record DatasetService(
    Histories histories,
    IssueStore issues,
    ModelCache models,
    Intake intake,
    DatasetMetrics metrics,
    JobService jobs,
    Settings settings,
    Runnable changed) {

  /** {@code changed} hears of each change to a dataset once it is stored. */
  public static DatasetService of(
      Histories histories,
      ModelCache models,
      JobService jobs,
      MeterRegistry registry,
      Settings settings,
      Runnable changed) {
    IssueStore issues = new IssueStore(histories.store().database());
    DatasetMetrics metrics = new DatasetMetrics(registry, histories.datasets(), issues);
    return new DatasetService(
        histories,
        issues,
        models,
        new Intake(histories, settings, metrics, changed),
        metrics,
        jobs,
        settings,
        changed);
  }

  private DatasetStore store() {
    return new DatasetStore(histories.store().database());
  }

  public Datasets datasets() {
    return histories.datasets();
  }

  public DatasetResults results() {
    return new DatasetResults(histories, issues, models, settings);
  }

  /** Makes it or replaces its options, and returns true if it is new. */
  public boolean put(String name, byte[] body, Caller author) {
    Names.checked(name, "dataset");
    StoredDefinition stored = StoredDefinition.read(body, settings, jobs.connections());
    boolean isNew =
        store()
            .put(
                name,
                Json.text(stored),
                author.name(),
                settings.get(MachineSettings.SERVICE_MAX_DATASETS),
                row -> {
                  Dataset before = datasets().of(row);
                  if (before.layout().calendar() != null) {
                    before.definition().checkSuccessor(Definition.of(stored, settings));
                  }
                });
    changed.run();
    return isNew;
  }

  public ObjectNode status(Dataset dataset) {
    return DatasetStatus.of(dataset, issues);
  }

  /** The newest first, from below a number. */
  public List<DatasetStore.Change> changes(Dataset dataset, long before, int most) {
    return store().changes(dataset.id(), before, most);
  }

  public void refit(Dataset dataset, Caller author) {
    store().askForRefit(dataset.name(), author.name());
    changed.run();
  }

  /** With its observations, forecasts, model and refits. */
  public void delete(Dataset dataset) {
    store().delete(dataset.id());
    for (Keeping.Fit fit :
        Stream.of(dataset.keeping().running, dataset.keeping().model)
            .filter(Objects::nonNull)
            .toList()) {
      models.forget(fit.job());
      jobs.find(fit.job()).ifPresent(jobs::delete);
    }
  }
}
