package io.swarmcast.track;

import io.swarmcast.core.Settings;
import io.swarmcast.core.Some;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.prepare.SeasonRule;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.series.Moment;
import io.swarmcast.series.Seasons;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Scores issued forecasts a series at a time, so that they need not all be in memory. */
public final class Tracker {
  /** The exceptions whose values are kept for a report. */
  private static final int PLOTTED = 12;

  private final SeasonRule seasons;
  private final boolean cumulative;
  private final Totals all = new Totals();
  private final SortedMap<Integer, Totals> byLead = new TreeMap<>();
  private final SortedMap<Moment, Totals> byTime =
      new TreeMap<>(Comparator.comparingLong(Moment::instant));
  private final Map<String, Map<String, Double>> bySeries = new LinkedHashMap<>();
  private final List<SeriesException> exceptions = new ArrayList<>();
  private final List<TrackedSeries> plotted = new ArrayList<>();
  private final SortedMap<String, ValueAdded> byAuthor = new TreeMap<>();
  private Some unmatched = Some.NONE;
  private long forecasts;
  private long superseded;

  public Tracker(Settings settings) {
    seasons = SeasonRule.from(settings);
    cumulative = settings.get(JobSettings.CUMULATIVE);
  }

  /** Of a series' forecasts that start at one time, the last in the list counts. */
  public void add(Series actual, List<IssuedForecast> issued) {
    if (issued.isEmpty()) {
      return;
    }
    SortedMap<Long, IssuedForecast> byStart = new TreeMap<>();
    issued.forEach(one -> byStart.put(one.moments().get(0).instant(), one));
    forecasts += byStart.size();
    superseded += issued.size() - byStart.size();
    TrackedSeries series =
        new TrackedSeries(
            actual,
            List.copyOf(byStart.values()),
            Seasons.shortest(seasons.seasonsOf(actual)),
            cumulative);
    Map<String, Double> measures = new Totals().add(series.whole()).measures();
    bySeries.put(actual.id(), measures);
    all.add(series.whole());
    series
        .byLead()
        .forEach((lead, sums) -> byLead.computeIfAbsent(lead, unseen -> new Totals()).add(sums));
    series
        .byTime()
        .forEach((time, sums) -> byTime.computeIfAbsent(time, unseen -> new Totals()).add(sums));
    ExceptionRules.of(series, measures)
        .ifPresent(
            exception -> {
              exceptions.add(exception);
              plotted.add(series);
              plotted.sort(Comparator.comparingDouble(one -> -one.units()));
              plotted.subList(Math.min(PLOTTED, plotted.size()), plotted.size()).clear();
            });
  }

  /**
   * Scores a series' overrides. Where the list is null, whatever differs from the model's own
   * figures counts, under no author.
   */
  public void addOverrides(
      Series actual, List<IssuedForecast> issued, @Nullable List<ForecastOverride> overrides) {
    List<IssuedForecast> inOrder =
        issued.stream()
            .sorted(Comparator.comparingLong(one -> one.moments().get(0).instant()))
            .toList();
    if (cumulative) {
      return;
    }
    if (overrides == null) {
      inOrder.forEach(
          one -> ValueAdded.changedIn(one, actual, "", StepRange.ALL).ifPresent(this::add));
    } else {
      overrides.forEach(one -> ValueAdded.of(one, actual, inOrder).ifPresent(this::add));
    }
  }

  public void add(ValueAdded ofOne) {
    if (ofOne.count() > 0) {
      byAuthor.merge(ofOne.author(), ofOne, ValueAdded::plus);
    }
  }

  /** For a series that has forecasts and no actuals. */
  public void addUnmatched(String id) {
    unmatched = unmatched.plus(Some.of(Text.quote(id)));
  }

  public Tracking finish() {
    Map<String, Map<String, Double>> overTime = new LinkedHashMap<>();
    byTime.forEach(
        (time, totals) -> {
          if (totals.count() > 0) {
            overTime.put(time.label(), totals.measures());
          }
        });
    exceptions.sort(Comparator.comparingDouble(one -> -one.units()));
    return new Tracking(
        all.measures(),
        byLead.values().stream().map(Totals::measures).toList(),
        bySeries,
        overTime,
        exceptions,
        plotted,
        List.copyOf(byAuthor.values()),
        notes());
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    notes.add(
        Text.format(
            "Scored %s of %s of %s.",
            Text.count(all.count(), "value"),
            Text.count(forecasts, "forecast"),
            Text.count(bySeries.size(), "series")));
    byAuthor.values().stream()
        .filter(one -> one.actual() > 0)
        .limit(PLOTTED)
        .forEach(
            one ->
                notes.add(
                    Text.format(
                        "Where they applied, the overrides%s took the error from %.1f%% to %.1f%% (forecast value added: %+.1f points).",
                        one.author().isEmpty() ? "" : " of " + Text.quote(one.author()),
                        100 * one.errorWithout() / one.actual(),
                        100 * one.errorWith() / one.actual(),
                        one.points())));
    if (unmatched.count() > 0) {
      notes.add(
          "No actuals have the id "
              + unmatched.text(5)
              + "."
              + (unmatched.first().get(0).contains(HierarchySpec.ALL)
                  ? " Give the forecast's --hierarchy to score its sums."
                  : ""));
    }
    if (superseded > 0) {
      notes.add(
          "Of the forecasts of a series that start at one time, the last was scored, and "
              + Text.count(superseded, "other")
              + " left out.");
    }
    if (all.count() > 0 && all.measures().getOrDefault("naive-wape", Double.NaN).isNaN()) {
      notes.add(
          "Seasonal naive and the scaled measures need the actuals from before the forecasts too.");
    }
    return notes;
  }
}
