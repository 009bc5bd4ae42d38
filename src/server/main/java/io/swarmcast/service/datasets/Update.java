package io.swarmcast.service.datasets;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.interval.Outputs;
import io.swarmcast.job.SavedModel;
import io.swarmcast.live.DatasetOptions;
import io.swarmcast.live.Followed;
import io.swarmcast.live.Follower;
import io.swarmcast.live.Issue;
import io.swarmcast.live.Outlook;
import io.swarmcast.service.store.IssueStore;
import io.swarmcast.service.store.ObservationStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Brings a dataset's forecasts up to its version: those of the series that changed or, with a new
 * model or new outputs, all.
 */
final class Update {
  /**
   * So many of a series' arrivals are followed one by one. Earlier ones of a longer backlog count
   * as one.
   */
  private static final int MAX_ARRIVALS = 256;

  /** What following a group of series gave. */
  private record Outcome(Follower follower, List<Issue> issues) {}

  private final Turn turn;
  private final Dataset dataset;
  private final Keeping state;
  private final long version;

  Update(Turn turn) {
    this.turn = turn;
    dataset = turn.dataset();
    state = turn.state();
    version = dataset.row().version();
  }

  void run() {
    Keeping.Fit fit = state.model;
    if (fit != null && !state.servingKey.equals(dataset.definition().servingKey())) {
      state.servingKey = dataset.definition().servingKey();
      state.generation++;
    }
    if (fit == null || (version == state.forecastVersion() && !state.isReissuing())) {
      return;
    }
    long start = System.nanoTime();
    SavedModel model =
        turn.tools()
            .models()
            .get(fit.job())
            .orElseThrow(() -> new CancellationException("the dataset's model was replaced"));
    ObservationStore store = turn.tools().histories().store();
    boolean whole = dataset.options().isWhole();
    List<ObservationStore.SeriesRow> series =
        whole || state.isReissuing()
            ? store.allSeries(dataset.id())
            : store.changed(dataset.id(), state.forecastVersion(), version);
    int size = whole ? series.size() : Histories.CHUNK;
    for (int from = 0; from < series.size(); from += size) {
      List<ObservationStore.SeriesRow> chunk =
          series.subList(from, Math.min(series.size(), from + size));
      store(
          follow(chunk, model, fit),
          chunk,
          from + size >= series.size() ? fit : null,
          series.size());
    }
    turn.tools().metrics().updated(Duration.ofNanos(System.nanoTime() - start));
  }

  private List<Outcome> follow(
      List<ObservationStore.SeriesRow> chunk, SavedModel model, Keeping.Fit fit) {
    List<String> ids = chunk.stream().map(ObservationStore.SeriesRow::id).toList();
    IssueStore issues = turn.tools().issues();
    DatasetOptions options = dataset.options();
    Map<String, IssueStore.FollowedRow> known =
        issues.followed(dataset.id(), options.isWhole() ? issues.ids(dataset.id()) : ids).stream()
            .collect(Collectors.toMap(IssueStore.FollowedRow::id, row -> row));
    if (options.isWhole()) {
      // Each arrival would take a forecast of all series, so the backlog is followed as one.
      Follower follower = new Follower(options, model, statesOf(known.values()));
      List<Follower.Change> all =
          turn.tools()
              .histories()
              .at(dataset.id(), ids, state.forecastVersion())
              .map(history -> history.advanceTo(version, dataset.layout(), options))
              .toList();
      return List.of(new Outcome(follower, follower.issue(all)));
    }
    List<Callable<Optional<Outcome>>> tasks = new ArrayList<>();
    for (SeriesHistory history :
        turn.tools().histories().read(dataset.id(), ids, state.forecastVersion())) {
      tasks.add(() -> follow(history, known.get(history.id()), model, fit));
    }
    return inParallel(tasks).stream().flatMap(Optional::stream).toList();
  }

  /**
   * Empty if it is up to date, as after a turn that was cut short, or came only after this version.
   */
  private Optional<Outcome> follow(
      SeriesHistory history,
      IssueStore.@Nullable FollowedRow known,
      SavedModel model,
      Keeping.Fit fit) {
    long seen = Math.max(state.forecastVersion(), known == null ? 0 : known.version());
    List<Long> arrivals = history.versions(seen, version);
    if (arrivals.isEmpty() && (known == null || known.generation() == state.generation)) {
      return Optional.empty();
    }
    Follower follower =
        new Follower(
            dataset.options(), model, statesOf(known == null ? List.of() : List.of(known)));
    history.rewindTo(seen);
    for (int at = Math.max(0, arrivals.size() - MAX_ARRIVALS); at < arrivals.size() - 1; at++) {
      // A forecast from before the model's own training would have had hindsight.
      if (arrivals.get(at + 1) > fit.version()) {
        follower.pass(
            List.of(history.advanceTo(arrivals.get(at), dataset.layout(), dataset.options())));
      }
    }
    return Optional.of(
        new Outcome(
            follower,
            follower.issue(
                List.of(history.advanceTo(version, dataset.layout(), dataset.options())))));
  }

  static Map<String, Followed> statesOf(Collection<IssueStore.FollowedRow> rows) {
    return rows.stream()
        .collect(
            Collectors.toMap(
                IssueStore.FollowedRow::id, row -> Packing.unpack(row.body(), Followed.class)));
  }

  private <T> List<T> inParallel(List<Callable<T>> tasks) {
    try {
      List<T> results = new ArrayList<>();
      // One series alone need not queue behind another dataset's.
      FutureTask<T> alone = new FutureTask<>(tasks.get(0));
      if (tasks.size() == 1) {
        alone.run();
      }
      for (Future<T> done :
          tasks.size() == 1 ? List.of(alone) : turn.tools().threads().invokeAll(tasks)) {
        results.add(done.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the service is stopping");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(FailureMessages.of(requireNonNullElse(e.getCause(), e)), e);
    }
  }

  /** With the last chunk, whose {@code fit} is given, the forecasts become the current ones. */
  private void store(
      List<Outcome> outcomes,
      List<ObservationStore.SeriesRow> chunk,
      Keeping.@Nullable Fit fit,
      int count) {
    Outputs asked = Outputs.from(dataset.options().bySteps());
    Map<String, Integer> places =
        chunk.stream()
            .collect(
                Collectors.toMap(
                    ObservationStore.SeriesRow::id, ObservationStore.SeriesRow::place));
    Map<String, ObjectNode> forecasts = new LinkedHashMap<>();
    List<IssueStore.FollowedRow> rows = new ArrayList<>();
    Map<String, Outlook> outlooks = new LinkedHashMap<>();
    Map<String, Double> recentErrors = new HashMap<>();
    for (Outcome outcome : outcomes) {
      outlooks.putAll(Outlook.ofAll(outcome.issues, outcome.follower));
      state.lifecycleNotes = outcome.follower.notes();
      for (Issue issue : outcome.issues) {
        int place = dataset.options().isWhole() ? rows.size() : places.getOrDefault(issue.id(), 0);
        rows.add(
            new IssueStore.FollowedRow(
                issue.id(),
                place,
                version,
                state.generation,
                issue.problem(),
                Packing.pack(outcome.follower.followed(issue.id()))));
        forecasts.put(issue.id(), issue.json(asked).put("version", version));
        recentErrors.put(issue.id(), outcome.follower.followed(issue.id()).recentError());
      }
      state.wear =
          state.wear.after(
              outcome.follower.surprise(),
              dataset.row().series(),
              requireNonNull(dataset.layout().calendar()));
      state.unservedAt = outcome.follower.metUnknownSeries() ? version : state.unservedAt;
    }
    // They are stored as they are issued: with the overrides that stand now.
    CurrentPlan plan = turn.tools().plans().on(dataset, outlooks);
    forecasts.replaceAll((id, own) -> plan.json(own, asked));
    List<IssueStore.OutlookRow> packed =
        outlooks.entrySet().stream()
            .map(
                one ->
                    new IssueStore.OutlookRow(
                        one.getKey(),
                        recentErrors.getOrDefault(one.getKey(), 0.0),
                        Packing.pack(one.getValue())))
            .toList();
    List<String> gone =
        !dataset.options().isWhole() && !state.isReissuing()
            ? List.of()
            : goneSince(forecasts.keySet(), fit != null);
    boolean reissued = state.isReissuing();
    if (fit != null) {
      state.published =
          new Keeping.Published(version, state.generation, System.currentTimeMillis(), fit);
    }
    Announcer announcer = turn.announcer();
    turn.commit(
        writes -> {
          writes.forget(gone);
          writes.replaceOutlooks(List.copyOf(forecasts.keySet()), packed);
          writes.issue(rows, id -> Packing.pack(requireNonNull(forecasts.get(id))));
          for (Outcome outcome : outcomes) {
            outcome
                .follower
                .revised()
                .forEach(spot -> writes.withdrawAlert(spot.id(), spot.time()));
            outcome
                .follower
                .alerts()
                .forEach((spot, anomaly) -> announcer.alert(spot, anomaly, version, writes));
          }
          announcer.forecasts(forecasts.values(), version, writes);
          if (fit != null) {
            ObjectNode event =
                announcer
                    .event("forecast", version)
                    .put("count", Math.max(count, forecasts.size()));
            if (reissued) {
              writes.dropModelsBut(fit.job());
              event.set("refit", DatasetStatus.fit(fit));
            }
            announcer.announce(
                forecasts.size() >= count && forecasts.size() <= Histories.CHUNK
                    ? event.putPOJO("series", forecasts.values())
                    : event,
                writes);
          }
        });
    turn.tools()
        .metrics()
        .issued(
            rows.size(),
            outcomes.stream().mapToInt(outcome -> outcome.follower.alerts().size()).sum());
  }

  /**
   * The ids that have a forecast from an earlier lifecycle, and are neither issued now nor among
   * the dataset's series.
   */
  private List<String> goneSince(Set<String> issued, boolean isLastChunk) {
    if (!isLastChunk) {
      return List.of();
    }
    Set<String> gone = new LinkedHashSet<>(turn.tools().issues().ids(dataset.id()));
    gone.removeAll(issued);
    if (!gone.isEmpty()) {
      turn.tools().histories().allIds(dataset.id()).forEach(gone::remove);
    }
    return List.copyOf(gone);
  }
}
