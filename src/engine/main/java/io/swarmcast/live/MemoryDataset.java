package io.swarmcast.live;

import static java.util.Objects.requireNonNull;

import io.swarmcast.anomaly.Anomaly;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.interval.Outputs;
import io.swarmcast.io.read.rows.RowBatch;
import io.swarmcast.job.AnomalyRequest;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.SavedModel;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.planning.Overrides;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Planning;
import io.swarmcast.series.Series;
import io.swarmcast.series.SeriesRows;
import io.swarmcast.series.StepRange;
import io.swarmcast.series.Timeline;
import io.swarmcast.track.IssuedForecast;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A dataset that is kept in memory alone. One thread may use it at a time. */
public final class MemoryDataset {
  /** What an arrival or a new model has brought. */
  public record Update(
      List<IssuedForecast> forecasts,
      List<SeriesFailure> failures,
      Map<String, String> warnings,
      List<Anomaly> alerts) {}

  private final DatasetOptions options;
  private final Map<String, Ledger> ledgers = new LinkedHashMap<>();
  private final Map<String, Span> spans = new HashMap<>();
  private final Map<String, Followed> states = new HashMap<>();

  /** By id, the times whose values no model has followed yet. */
  private final Map<String, long[]> pending = new LinkedHashMap<>();

  private @Nullable List<ForecastOverride> overrides;
  private Layout layout;
  private long version;
  private long values;
  private long unservedAt;
  private @Nullable SavedModel model;
  private Wear wear = Wear.fresh(0);

  public MemoryDataset(ForecastRequest start) {
    Settings settings =
        Covariate.withRolesOf(start.series(), start.settings().with(JobSettings.KEEP_MODEL, true));
    options =
        new DatasetOptions(
            new JobSpec(JobSpec.Kind.FORECAST, start.horizon(), List.of(start.method()), settings)
                .with(new Planning(start.planning().lifecycle(), null, true)),
            start.series().stream()
                .collect(Collectors.toMap(Series::id, one -> one.covariates().events())),
            AnomalyRequest.USUAL_LEVEL,
            0);
    layout =
        new Layout(
            start.series().get(0).timeline(), List.of(), false, null, List.of(), Layout.NEVER);
    overrides = start.planning().overrides();
    var unusedChecks = start.workflow();
    var unused = take(start.series());
  }

  /** Puts these in the place of all its overrides. Empty if there is no model yet. */
  public Optional<Update> plan(List<ForecastOverride> rows) {
    Timeline calendar = requireNonNull(layout.calendar());
    rows.forEach(one -> StepRange.between(calendar, one.from(), one.to(), one.where()));
    overrides = List.copyOf(rows);
    return Optional.ofNullable(model).map(serving -> update(serving, ledgers.keySet()));
  }

  /**
   * Empty if nothing has changed, or there is no model yet. It takes all of the rows, or refuses
   * all.
   */
  public Optional<Update> take(List<Series> rows) {
    Arrival arrival =
        Arrival.of(
            RowBatch.of("the observations", rows.stream().map(SeriesRows::of).toList()),
            layout,
            options,
            spans::get);
    Arrival.checkSeriesCount(
        spans.size()
            + arrival.spans().keySet().stream().filter(id -> !spans.containsKey(id)).count(),
        "the observations",
        options.settings());
    layout = arrival.layout();
    spans.putAll(arrival.spans());
    boolean changed = false;
    for (Map.Entry<String, Supplier<List<Observation>>> series : arrival.rows().entrySet()) {
      Ledger ledger = ledgers.computeIfAbsent(series.getKey(), unseen -> new Ledger(List.of()));
      List<Observation> before = ledger.revise(series.getValue().get());
      if (!before.isEmpty()) {
        long[] times = ledger.valuesChangedSince(before);
        pending.merge(
            series.getKey(),
            times,
            (first, second) ->
                LongStream.concat(LongStream.of(first), LongStream.of(second))
                    .distinct()
                    .toArray());
        values += times.length;
        changed = true;
      }
    }
    version += changed ? 1 : 0;
    return changed && model != null
        ? Optional.of(update(model, options.isWhole() ? ledgers.keySet() : pending.keySet()))
        : Optional.empty();
  }

  /** The job that trains a model on all that has come. */
  public ForecastRequest refit() {
    List<Series> all =
        ledgers.keySet().stream()
            .flatMap(id -> assembled(id).stream())
            .map(Assembled::series)
            .toList();
    return ForecastRequest.of(all, options.spec().horizon())
        .with(options.spec().planning())
        .withSettings(options.bySteps())
        .withMethod(options.spec().methods().get(0));
  }

  /** {@code trainedOn} is what {@link #values} was when its job was made. */
  public Update serve(SavedModel trained, long trainedOn) {
    model = trained;

    wear = Wear.fresh(trainedOn);
    return update(trained, ledgers.keySet());
  }

  private Optional<Assembled> assembled(String id) {
    return Assembled.of(id, requireNonNull(ledgers.get(id)).rows(), layout, options);
  }

  private Update update(SavedModel serving, Collection<String> ids) {
    List<Follower.Change> changes =
        ids.stream()
            .map(
                id ->
                    new Follower.Change(
                        id, assembled(id).orElse(null), pending.getOrDefault(id, new long[0])))
            .toList();
    pending.clear();
    Outputs asked = Outputs.from(options.settings());
    Update update =
        new Update(new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>(), new ArrayList<>());
    for (List<Follower.Change> group :
        options.isWhole() ? List.of(changes) : changes.stream().map(List::of).toList()) {
      String first = group.get(0).id();
      Follower follower =
          new Follower(
              options,
              serving,
              options.isWhole()
                  ? states
                  : states.containsKey(first) ? Map.of(first, states.get(first)) : Map.of());
      for (Issue issue : planned(follower.issue(group), follower, asked, update.warnings)) {
        states.put(issue.id(), follower.followed(issue.id()));
        if (issue.forecast() == null) {
          update.failures.add(new SeriesFailure(issue.id(), requireNonNull(issue.problem())));
        } else {
          update.forecasts.add(issue.issued(asked));
          Optional.ofNullable(issue.problem())
              .ifPresent(warning -> update.warnings.put(issue.id(), warning));
        }
      }
      unservedAt = follower.metUnknownSeries() ? values : unservedAt;
      update.alerts.addAll(follower.alerts().values());
      wear = wear.after(follower.surprise(), ledgers.size(), requireNonNull(layout.calendar()));
    }
    return update;
  }

  /**
   * With its overrides, and by its periods. What keeps an override from holding goes to the {@code
   * warnings}.
   */
  private List<Issue> planned(
      List<Issue> issues, Follower follower, Outputs asked, Map<String, String> warnings) {
    if (overrides == null && asked.periods() == null) {
      return issues;
    }
    Map<String, Outlook> outlooks = Outlook.ofAll(issues, follower);
    List<ForecastOverride> own =
        Stream.ofNullable(overrides)
            .flatMap(List::stream)
            .filter(one -> options.isWhole() || outlooks.containsKey(one.id()))
            .toList();
    Overrides plan = Outlook.plan(outlooks, own, true, layout, options);
    plan.problems()
        .forEach(problem -> warnings.put(problem.override().id(), Text.clause(problem.message())));
    issues.stream()
        .filter(one -> one.forecast() != null && one.problem() != null)
        .forEach(one -> warnings.put(one.id(), requireNonNull(one.problem())));
    return issues.stream()
        .map(
            one ->
                !outlooks.containsKey(one.id())
                    ? one
                    : outlooks
                        .get(one.id())
                        .issue(
                            one.id(),
                            overrides == null ? new double[0] : plan.planOf(one.id()),
                            asked,
                            layout,
                            options))
        .toList();
  }

  public Optional<String> reasonToRefit() {
    return wear.reasonToRefit(
        unservedAt > wear.trainedOn(), values, ledgers.size(), requireNonNull(layout.calendar()));
  }

  public boolean hasModel() {
    return model != null;
  }

  public long version() {
    return version;
  }

  /** How many it has taken, corrections included. */
  public long values() {
    return values;
  }
}
