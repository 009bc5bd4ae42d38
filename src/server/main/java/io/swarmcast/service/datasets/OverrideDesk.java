package io.swarmcast.service.datasets;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Abandoned;
import io.swarmcast.core.Decimals;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.live.Outlook;
import io.swarmcast.planning.Overrides;
import io.swarmcast.planning.UnknownId;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Planning;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import io.swarmcast.series.Timeline;
import io.swarmcast.service.access.Caller;
import io.swarmcast.service.access.Role;
import io.swarmcast.stats.Indices;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Takes and withdraws a dataset's overrides. Each change is checked against the plan as it was
 * read, and is stored only if nobody has changed that meanwhile; otherwise it is checked again.
 */
public record OverrideDesk(Datasets datasets, Plans plans, Runnable changed) {
  /** How a change ended. */
  public sealed interface Answer {}

  /** {@code areNew} is false for a request that was sent again. */
  public record Taken(List<ObjectNode> overrides, boolean areNew) implements Answer {}

  /** It clashes with what another has done. */
  public record Conflict(String reason) implements Answer {}

  /** What to store, and the answer once that is done. */
  private record Decision(List<StoredOverride> writes, Answer answer) {}

  /** The standing ones or, with {@code all}, also those that have ended. */
  public List<ObjectNode> list(Dataset dataset, List<String> ids, boolean all) {
    return plans.stored(dataset, ids).stream()
        .filter(one -> all || one.stands())
        .map(StoredOverride::json)
        .toList();
  }

  public Optional<String> authorOf(Dataset dataset, long number) {
    return find(dataset, number).filter(StoredOverride::stands).map(StoredOverride::author);
  }

  private Optional<StoredOverride> find(Dataset dataset, long number) {
    return plans.overrides().numbered(dataset.id(), number).map(StoredOverride::read);
  }

  /**
   * All of the rows or none. They take the place of the overrides that are {@code replaced}, which
   * their author has thus seen.
   */
  public Answer add(
      Dataset dataset, List<ForecastOverride> given, Set<Long> replaced, Caller caller) {
    if (given.isEmpty()) {
      throw new RefusedException(
          "there is no override. Give unique_id, from, to, one of set, add or percent, and a reason.");
    }
    // Only those who may do anything can speak for another, as where a team shares one token.
    List<ForecastOverride> rows =
        given.stream()
            .map(
                one ->
                    one.author().isEmpty() || caller.role() != Role.ADMIN
                        ? one.withAuthor(caller.name())
                        : one)
            .toList();
    return settle(dataset, caller, now -> decide(now, rows, replaced));
  }

  public void withdraw(Dataset dataset, long number, Caller caller) {
    var unused =
        settle(
            dataset,
            caller,
            now ->
                new Decision(
                    find(now, number)
                        .filter(StoredOverride::stands)
                        .map(one -> one.ended("withdrawn", caller.name(), now.layout().latest()))
                        .stream()
                        .toList(),
                    new Taken(List.of(), true)));
  }

  /**
   * A job's own, which were checked against its forecast. They are not scored, since the dataset
   * has issued none yet.
   */
  void adopt(Dataset dataset, List<ForecastOverride> rows, Caller caller) {
    var unused =
        settle(
            dataset,
            caller,
            now ->
                new Decision(
                    Indices.map(
                        rows.size(),
                        at -> {
                          ForecastOverride one = rows.get(at);
                          Timeline calendar = requireNonNull(now.layout().calendar());
                          long last =
                              StepRange.between(calendar, one.from(), one.to(), one.where()).last();
                          return stored(
                              now,
                              at,
                              one.author().isEmpty() ? one.withAuthor(caller.name()) : one,
                              calendar.timeOf(last),
                              List.of(),
                              new double[0],
                              new double[0]);
                        }),
                    new Taken(List.of(), true)));
  }

  private Answer settle(Dataset dataset, Caller caller, Function<Dataset, Decision> decide) {
    while (true) {
      Abandoned.check();
      Dataset now =
          datasets
              .withId(dataset.id())
              .orElseThrow(
                  () -> RefusedException.of("the dataset %s has been deleted.", dataset.name()));
      Decision decision = decide.apply(now);
      if (decision.writes.isEmpty()
          || plans
              .overrides()
              .write(
                  now.row(),
                  decision.writes.stream().map(StoredOverride::row).toList(),
                  caller.name())) {
        changed.run();
        return decision.answer;
      }
    }
  }

  private Decision decide(Dataset dataset, List<ForecastOverride> rows, Set<Long> replaced) {
    List<String> ids = rows.stream().map(ForecastOverride::id).distinct().toList();
    List<StoredOverride> standing = plans.standing(dataset, ids);
    List<StoredOverride> staying =
        standing.stream().filter(one -> !replaced.contains(one.number())).toList();
    Map<String, Outlook> outlooks =
        plans.touchedBy(
            dataset,
            Stream.concat(
                    ids.stream(),
                    staying.stream()
                        .filter(one -> one.lastTime() > dataset.layout().latest())
                        .map(StoredOverride::series))
                .toList());
    checkAlone(dataset, rows, outlooks);
    Map<List<?>, StoredOverride> byCell = new HashMap<>();
    staying.stream()
        .filter(one -> ids.contains(one.series()))
        .forEach(one -> byCell.put(cellOf(one.override(), dataset, outlooks), one));
    List<StoredOverride> repeats = new ArrayList<>();
    for (ForecastOverride row : rows) {
      StoredOverride other = byCell.get(cellOf(row, dataset, outlooks));
      if (other != null
          && (other.kind() != row.kind()
              || other.amount() != row.amount()
              || !other.author().equals(row.author()))) {
        return new Decision(
            List.of(other.contestedBy(row)),
            new Conflict(
                Text.format(
                    "%s: %s has changed the same cell (override %d: %s %s%s). That stands, and now shows what you tried. To put yours in its place, send it again with replaces=%d.",
                    row.where(),
                    Text.quote(other.author()),
                    other.number(),
                    other.kind().title(),
                    Decimals.exact(other.amount()),
                    other.reason().isEmpty()
                        ? ""
                        : ", for the reason " + Text.quote(other.reason()),
                    other.number())));
      }
      Optional.ofNullable(other).ifPresent(repeats::add);
    }
    List<ForecastOverride> fresh =
        rows.stream().filter(row -> !byCell.containsKey(cellOf(row, dataset, outlooks))).toList();
    if (fresh.isEmpty()) {
      return new Decision(
          List.of(), new Taken(repeats.stream().map(StoredOverride::json).toList(), false));
    }
    List<StoredOverride> ended = new ArrayList<>();
    for (long number : replaced) {
      StoredOverride old =
          find(dataset, number)
              .filter(one -> ids.contains(one.series()))
              .orElseThrow(
                  () ->
                      RefusedException.of(
                          "replaces: these series have no override %d. Give the id of one that they have.",
                          number));
      StoredOverride.Ending ending = old.ending();
      if (ending != null) {
        return new Decision(
            List.of(),
            new Conflict(
                Text.format(
                    "override %d was %s by %s meanwhile. Look at the plan again.",
                    number, ending.how(), Text.quote(ending.by()))));
      }
      ended.add(old.ended("replaced", fresh.get(0).author(), dataset.layout().latest()));
    }
    return together(dataset, fresh, staying, outlooks, ended, repeats);
  }

  private void checkAlone(
      Dataset dataset, List<ForecastOverride> rows, Map<String, Outlook> outlooks) {
    for (ForecastOverride row : rows) {
      if (!outlooks.containsKey(row.id())) {
        List<String> known = plans.issues().ids(dataset.id());
        throw new RefusedException(
            known.contains(row.id())
                ? Text.format(
                    "%s: series %s has no forecast to override. The dataset's warnings say why.",
                    row.where(), Text.quote(row.id()))
                : UnknownId.message(row.where(), row.id(), known));
      }
    }
    Outlook.plan(outlooks, rows, false, dataset.layout(), dataset.options()).refuseProblems();
    if (plans.overrides().count(dataset.id()) + rows.size() > Planning.MAX_ROWS) {
      throw RefusedException.of(
          "the dataset would have more than %,d overrides. Override sums, or give it a shorter retention.",
          Planning.MAX_ROWS);
    }
  }

  private static StepRange rangeOf(ForecastOverride override, Series history) {
    return StepRange.between(history.timeline(), override.from(), override.to(), override.where());
  }

  private static Series historyOf(String id, Dataset dataset, Map<String, Outlook> outlooks) {
    return requireNonNull(outlooks.get(id)).history(id, dataset.layout(), dataset.options());
  }

  /** Its series, and those of its steps that still lie ahead. */
  private static List<?> cellOf(
      ForecastOverride override, Dataset dataset, Map<String, Outlook> outlooks) {
    Series history = historyOf(override.id(), dataset, outlooks);
    return List.of(
        override.id(), rangeOf(override, history).within(history.length(), Long.MAX_VALUE));
  }

  private static Decision together(
      Dataset dataset,
      List<ForecastOverride> fresh,
      List<StoredOverride> staying,
      Map<String, Outlook> outlooks,
      List<StoredOverride> ended,
      List<StoredOverride> repeats) {
    List<ForecastOverride> others =
        staying.stream()
            .filter(one -> outlooks.containsKey(one.series()))
            .map(StoredOverride::override)
            .toList();
    Overrides before = Outlook.plan(outlooks, others, true, dataset.layout(), dataset.options());
    Overrides after =
        Outlook.plan(
            outlooks,
            Stream.concat(others.stream(), fresh.stream()).toList(),
            true,
            dataset.layout(),
            dataset.options());
    Set<ForecastOverride> troubled =
        before.problems().stream().map(Overrides.Problem::override).collect(Collectors.toSet());
    Optional<Overrides.Problem> clash =
        after.problems().stream()
            .filter(
                one ->
                    (!one.cutShort() || one.override().kind() == ForecastOverride.Kind.SET)
                        && !troubled.contains(one.override()))
            .findFirst();
    if (clash.isPresent()) {
      return new Decision(List.of(), new Conflict(clash.get().message()));
    }
    List<StoredOverride> made =
        Indices.map(
            fresh.size(),
            at -> {
              ForecastOverride row = fresh.get(at);
              Series history = historyOf(row.id(), dataset, outlooks);
              StepRange range = rangeOf(row, history);
              int first = (int) range.first() - history.length();
              int end = first + (int) range.size();
              return stored(
                  dataset,
                  at,
                  row,
                  history.timeline().timeOf(range.last()),
                  Indices.map(
                      first, end, step -> history.timeline().label((long) history.length() + step)),
                  Arrays.copyOfRange(before.planOf(row.id()), first, end),
                  Arrays.copyOfRange(after.planOf(row.id()), first, end));
            });
    return new Decision(
        Stream.concat(made.stream(), ended.stream()).toList(),
        new Taken(
            Stream.concat(repeats.stream(), made.stream()).map(StoredOverride::json).toList(),
            true));
  }

  private static StoredOverride stored(
      Dataset dataset,
      int position,
      ForecastOverride row,
      long lastTime,
      List<String> times,
      double[] without,
      double[] with) {
    return new StoredOverride(
        dataset.row().overrideChanges() + position + 1,
        row.id(),
        row.from(),
        row.to(),
        row.kind(),
        row.amount(),
        row.reason(),
        row.author(),
        Instant.now().toString(),
        lastTime,
        times,
        without,
        with,
        null,
        List.of());
  }
}
