package io.swarmcast.service.datasets;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.planning.UnknownId;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.service.access.Caller;
import io.swarmcast.service.access.Names;
import io.swarmcast.service.jobs.JobService;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.models.ModelCache;
import io.swarmcast.service.store.DatasetStore;
import io.swarmcast.service.store.IssueStore;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** What clients can do to datasets. Any method may throw a {@code StoreException}. */
public record DatasetService(
    Histories histories,
    IssueStore issues,
    Plans plans,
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
        new Plans(issues),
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
    return new DatasetResults(histories, issues, plans, models, settings);
  }

  public OverrideDesk overrides() {
    return new OverrideDesk(datasets(), plans, changed);
  }

  /** Makes it or replaces its options, and returns true if it is new. */
  public boolean put(String name, byte[] body, Caller author) {
    Names.checked(name, "dataset");
    StoredDefinition stored = StoredDefinition.read(body, settings, jobs.connections());
    datasets()
        .named(name)
        .ifPresent(dataset -> checkLifecycle(dataset, Definition.of(stored, settings)));
    return put(name, stored, author, true);
  }

  /**
   * Before a dataset has series, nobody can tell a mistyped id, and its warnings name that later.
   */
  private void checkLifecycle(Dataset dataset, Definition next) {
    Map<String, Lifecycle> rows = Lifecycle.byId(next.options().spec().planning().lifecycle());
    Set<String> known = rows.isEmpty() ? Set.of() : Set.copyOf(histories.allIds(dataset.id()));
    for (Lifecycle row : known.isEmpty() ? List.<Lifecycle>of() : rows.values()) {
      String model = row.model();
      String needed =
          model != null
              ? (rows.containsKey(model) ? null : model)
              : row.start() == null ? row.id() : null;
      if (needed != null && !known.contains(needed)) {
        throw new RefusedException(UnknownId.message(row.where(), needed, known));
      }
    }
  }

  boolean put(String name, StoredDefinition stored, Caller author, boolean mayExist) {
    boolean isNew =
        store()
            .put(
                name,
                Json.text(stored),
                author.name(),
                settings.get(MachineSettings.SERVICE_MAX_DATASETS),
                row -> {
                  if (!mayExist) {
                    throw nameTaken(name);
                  }
                  Dataset before = datasets().of(row);
                  if (before.layout().calendar() != null) {
                    before.definition().checkSuccessor(Definition.of(stored, settings));
                  }
                });
    changed.run();
    return isNew;
  }

  /** Replaces the options of a dataset, unless somebody else has done so since it was read. */
  void change(Dataset dataset, StoredDefinition stored, Caller author) {
    store()
        .put(
            dataset.name(),
            Json.text(stored),
            author.name(),
            settings.get(MachineSettings.SERVICE_MAX_DATASETS),
            row -> {
              if (!row.definition().equals(dataset.row().definition())) {
                throw new RefusedException(
                    "the dataset's options have just been changed. Look at them, and ask again.");
              }
            });
    changed.run();
  }

  static RefusedException nameTaken(String name) {
    return RefusedException.of(
        "there is a dataset %s already. Give another name.", Text.quote(name));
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
