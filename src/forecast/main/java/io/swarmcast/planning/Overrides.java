package io.swarmcast.planning;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.interval.Prediction;
import io.swarmcast.model.Spread;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a model's forecasts into a plan. An override covers cells, each a step of a bottom series,
 * and is spread over them in proportion. The narrowest goes first, and a wider one works around it.
 */
public final class Overrides {
  /** Totals that differ by less than this share are the same. */
  private static final double TOLERANCE = 1e-9;

  /**
   * A series or a sum, with the model's own forecast of it, and the positions at which its
   * lifecycle has it on sale.
   */
  public record Subject(Series history, Prediction prediction, StepRange onSale) {
    /** Enough to find what is wrong with overrides whatever the forecast will be. */
    public static Subject beforeItsForecast(
        Series history, StepRange onSale, int horizon, boolean allowNegative) {
      double[] values = Vectors.finite(history.values());
      Bounds bounds = Bounds.NONE.given(values, allowNegative);
      return new Subject(
          history,
          new Prediction(
              Vectors.filled(horizon, 1),
              new double[0],
              Spread.UNKNOWN,
              new double[0],
              null,
              bounds,
              Double.NaN),
          onSale);
    }
  }

  /**
   * Why an override does not hold as it was written. One that was only {@code cutShort} at zero
   * still does what it can.
   */
  public record Problem(ForecastOverride override, String message, boolean cutShort) {}

  /**
   * An override on the steps from {@code first} to before {@code end}, with the amount that is left
   * for those.
   */
  private record Placed(
      ForecastOverride override, List<String> parts, int first, int end, double amount) {}

  /** One bottom series' plan, and for each step the override that last changed it. */
  private record Row(Prediction prediction, double[] plan, @Nullable ForecastOverride[] owners) {}

  private record Cell(Row row, int step) {
    double value() {
      return row.plan[step];
    }

    @Nullable ForecastOverride owner() {
      return row.owners[step];
    }

    boolean isSet() {
      ForecastOverride owner = owner();
      return owner != null && owner.kind() == ForecastOverride.Kind.SET;
    }

    boolean isClosed() {
      return row.prediction.scales().length > 0 && row.prediction.scales()[step] == 0;
    }
  }

  private final Map<String, Subject> subjects;
  private final @Nullable SumIndex sums;
  private final Map<String, Row> rows = new HashMap<>();
  private final List<Problem> problems = new ArrayList<>();

  /**
   * @param subjects by id. A sum that is overridden needs its bottom series among them
   * @param addsUp true for a hierarchy whose sums follow their parts
   * @param standing true if time may have passed since the overrides were made
   */
  public Overrides(
      List<ForecastOverride> overrides,
      Map<String, Subject> subjects,
      boolean addsUp,
      boolean standing) {
    this.subjects = subjects;
    sums = addsUp ? new SumIndex(subjects.keySet()) : null;
    List<Placed> all =
        overrides.stream()
            .flatMap(override -> place(override, standing).stream())
            .sorted(
                Comparator.comparingLong(
                        (Placed one) -> (long) one.parts.size() * (one.end - one.first))
                    // On the same cells, a set comes first, so that any other is found to
                    // contradict
                    // it.
                    .thenComparing(one -> one.override.kind() != ForecastOverride.Kind.SET)
                    .thenComparing(one -> one.override.kind() == ForecastOverride.Kind.ADD)
                    .thenComparing(one -> one.override.id())
                    .thenComparingInt(Placed::first))
            .toList();
    // A change is to the plan that the sets alone would give, so that a day in a set week rises
    // from where it stands.
    if (all.stream().anyMatch(one -> one.override.kind() != ForecastOverride.Kind.SET)) {
      int misplaced = problems.size();
      all.stream()
          .filter(one -> one.override.kind() == ForecastOverride.Kind.SET)
          .forEachOrdered(this::apply);
      problems.subList(misplaced, problems.size()).clear();
      rows.values().forEach(row -> Arrays.fill(row.owners, null));
    }
    all.forEach(this::apply);
  }

  public List<Problem> problems() {
    return Collections.unmodifiableList(problems);
  }

  /** Refuses the first override that cannot be applied at all. */
  public void refuseProblems() {
    problems.stream()
        .filter(one -> !one.cutShort)
        .findFirst()
        .ifPresent(
            one -> {
              throw new RefusedException(one.message);
            });
  }

  /** The plan of one of the subjects. */
  public double[] planOf(String id) {
    double[] own = requireNonNull(subjects.get(id)).prediction.values();
    List<String> parts = partsOf(id);
    List<Row> changed = parts.stream().map(rows::get).filter(Objects::nonNull).toList();
    return Vectors.of(
        own.length,
        step -> {
          double before = 0;
          double after = 0;
          for (Row row : changed) {
            before += row.prediction.values()[step];
            after += row.plan[step];
          }
          // What the changed parts leave is just zero if they are all there is.
          double rest =
              Math.abs(own[step] - before) <= TOLERANCE * Math.abs(before) ? 0 : own[step] - before;
          return before == after ? own[step] : Bounds.NONE.clamp(rest + after);
        });
  }

  private List<String> partsOf(String id) {
    return sums == null ? List.of(id) : sums.partsOf(id);
  }

  private Optional<Placed> place(ForecastOverride override, boolean standing) {
    Subject subject = subjects.get(override.id());
    if (subject == null) {
      problems.add(
          new Problem(
              override,
              standing || subjects.isEmpty()
                  ? Text.format(
                      "%s: series %s has no forecast to override.",
                      override.where(), Text.quote(override.id()))
                  : UnknownId.message(override.where(), override.id(), subjects.keySet()),
              false));
      return Optional.empty();
    }
    Series history = subject.history;
    Timeline timeline = history.timeline();
    int now = history.length();
    long last = now + subject.prediction.values().length - 1L;
    StepRange all = StepRange.between(timeline, override.from(), override.to(), override.where());
    StepRange ahead = all.within(now, last);
    if (!standing && (all.size() == 0 || ahead.size() < all.size())) {
      problems.add(
          new Problem(
              override,
              Text.format(
                  "%s: %s to %s %s. Give times from %s to %s.",
                  override.where(),
                  override.from(),
                  override.to(),
                  all.size() == 0
                      ? "holds no step of the series (" + timeline.frequency() + ")"
                      : "lies " + (ahead.size() > 0 ? "partly " : "") + "outside the horizon",
                  timeline.label(now),
                  timeline.label(last)),
              false));
      return Optional.empty();
    }
    if (ahead.size() > 0
        && ahead.within(subject.onSale.first(), subject.onSale.last()).size() == 0) {
      problems.add(
          new Problem(
              override,
              Text.format(
                  "%s: by its lifecycle, the series is not on sale from %s to %s. Change its start or its end, or remove the override.",
                  override.where(), override.from(), override.to()),
              false));
      return Optional.empty();
    }
    return ahead.size() == 0
        ? Optional.empty()
        : Optional.of(
            new Placed(
                override,
                partsOf(override.id()),
                (int) (ahead.first() - now),
                (int) (ahead.last() - now) + 1,
                amountLeft(override, subject, all, ahead)));
  }

  /**
   * Once some of its times have passed, a set total loses their actuals, and an added one their
   * share.
   */
  private static double amountLeft(
      ForecastOverride override, Subject subject, StepRange all, StepRange ahead) {
    if (override.kind() == ForecastOverride.Kind.PERCENT || ahead.equals(all)) {
      return override.amount();
    }
    StepRange past = all.within(0, ahead.first() - 1);
    double[] actuals =
        override.kind() == ForecastOverride.Kind.ADD
            ? new double[0]
            : Vectors.of(
                (int) past.size(),
                at ->
                    PeriodSums.actual(
                        subject.history, (int) past.first() + at, subject.prediction.values()));
    return (override.amount() - Moments.sum(actuals))
        * ahead.size()
        / (all.size() - actuals.length);
  }

  private void apply(Placed placed) {
    ForecastOverride override = placed.override;
    List<Cell> cells = new ArrayList<>();
    for (String part : placed.parts) {
      Prediction own = requireNonNull(subjects.get(part)).prediction;
      Row row =
          rows.computeIfAbsent(
              part,
              unseen ->
                  new Row(own, own.values().clone(), new ForecastOverride[own.values().length]));
      IntStream.range(placed.first, placed.end).forEach(step -> cells.add(new Cell(row, step)));
    }
    List<Cell> open = cells.stream().filter(cell -> !cell.isSet()).toList();
    boolean stopsAtZero = cells.stream().allMatch(cell -> cell.row.prediction.bounds().low() >= 0);
    if (override.kind() == ForecastOverride.Kind.SET) {
      if (!set(placed, cells, open, stopsAtZero)) {
        return;
      }
    } else if (open.isEmpty()) {
      contradiction(override, cells, "which leaves nothing to change");
    } else if (override.kind() == ForecastOverride.Kind.PERCENT) {
      open.forEach(
          cell ->
              cell.row.plan[cell.step] =
                  Bounds.NONE.clamp(cell.value() * (1 + placed.amount / 100)));
    } else {
      double total = totalOf(open) + placed.amount;
      if (stopsAtZero && total < 0) {
        problems.add(
            new Problem(
                override,
                Text.format(
                    "%s: it takes off more than the %s that are forecast, so the plan there is 0.",
                    override.where(), figure(totalOf(open))),
                true));
      }
      spread(stopsAtZero ? Math.max(0, total) : total, open, stopsAtZero);
    }
    open.forEach(cell -> cell.row.owners[cell.step] = override);
  }

  /**
   * False if it cannot hold. What narrower overrides have only changed gives way where nothing else
   * can.
   */
  private boolean set(Placed placed, List<Cell> cells, List<Cell> open, boolean stopsAtZero) {
    double slack = TOLERANCE * Math.abs(placed.amount);
    for (List<Cell> free :
        List.of(open.stream().filter(cell -> cell.owner() == null).toList(), open)) {
      double rest =
          placed.amount - (free.size() == cells.size() ? 0 : totalOf(cells) - totalOf(free));
      if (free.isEmpty()
          ? open.isEmpty() && Math.abs(rest) <= slack
          : !stopsAtZero || rest >= -slack) {
        spread(stopsAtZero ? Math.max(0, rest) : rest, free, stopsAtZero);
        return true;
      }
    }
    if (placed.amount != placed.override.amount()
        && stopsAtZero
        && totalOf(cells) - totalOf(open) > placed.amount) {
      // The actuals have used up more than was meant for them, so it comes as near as it can.
      spread(0, open, true);
      problems.add(
          new Problem(
              placed.override,
              Text.format(
                  "%s: its actuals and narrower overrides are %s more than its total already.",
                  placed.override.where(), figure(totalOf(cells) - placed.amount)),
              true));
      return true;
    }
    if (open.size() == cells.size()) {
      problems.add(
          new Problem(
              placed.override,
              Text.format(
                  "%s: set cannot be %s, since the series is never negative. Give 0 or more.",
                  placed.override.where(), figure(placed.amount)),
              false));
    } else {
      contradiction(
          placed.override,
          cells,
          Text.format(
              "so that %s stand there and it cannot make them %s",
              figure(totalOf(cells) - totalOf(open)), figure(placed.amount)));
    }
    return false;
  }

  private void contradiction(ForecastOverride override, List<Cell> cells, String consequence) {
    List<String> others =
        cells.stream()
            .filter(Cell::isSet)
            .map(cell -> requireNonNull(cell.owner()))
            .distinct()
            .map(ForecastOverride::where)
            .toList();
    problems.add(
        new Problem(
            override,
            Text.format(
                "%s: it contradicts what is set by %s, %s. Change or remove one of them.",
                override.where(), Text.some(others, 3), consequence),
            false));
  }

  /** In proportion to their sizes. Cells that are all zero share alike, but for closed ones. */
  private static void spread(double total, List<Cell> cells, boolean stopsAtZero) {
    double size = cells.stream().mapToDouble(cell -> Math.abs(cell.value())).sum();
    double change = total - totalOf(cells);
    List<Cell> takers =
        size > 0 || cells.stream().allMatch(Cell::isClosed)
            ? cells
            : cells.stream().filter(cell -> !cell.isClosed()).toList();
    for (Cell cell : takers) {
      double share = size > 0 ? Math.abs(cell.value()) / size : 1.0 / takers.size();
      cell.row.plan[cell.step] =
          stopsAtZero || cells.size() == 1 ? total * share : cell.value() + change * share;
    }
  }

  private static double totalOf(List<Cell> cells) {
    return cells.stream().mapToDouble(Cell::value).sum();
  }

  private static String figure(double value) {
    return Decimals.rounded(value, 8);
  }
}
