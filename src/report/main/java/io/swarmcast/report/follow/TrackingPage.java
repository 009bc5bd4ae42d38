package io.swarmcast.report.follow;

import io.swarmcast.core.Content;
import io.swarmcast.core.LazyList;
import io.swarmcast.core.Text;
import io.swarmcast.report.page.Chart;
import io.swarmcast.report.page.Page;
import io.swarmcast.series.Moment;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import io.swarmcast.track.IssuedForecast;
import io.swarmcast.track.TrackedSeries;
import io.swarmcast.track.Tracking;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;

/** The report of {@code track}. */
public record TrackingPage(Tracking tracking, String name) implements Content {
  private static final int MAX_ROWS = 200;
  private static final int FORECASTS_DRAWN = 8;

  @Override
  public void writeTo(Writer out) throws IOException {
    Page page = new Page(out, "How the forecasts have done", name);
    page.section(
        "In all",
        () -> {
          page.element(
              "p",
              "verdict",
              tracking.scored() == 0
                  ? "No forecast has met an actual yet."
                  : String.join(" ", FollowSummary.verdict(tracking)));
          page.element("p", "quiet", String.join(" ", tracking.notes()));
        });
    if (!tracking.exceptions().isEmpty()) {
      page.section(Text.count(tracking.exceptions().size(), "exception"), () -> exceptions(page));
    }
    if (tracking.scored() > 0) {
      List<String> leads = Indices.map(tracking.byLead().size(), at -> "lead " + (at + 1));
      page.section("By lead", () -> page.charts(charts(leads, tracking.byLead())));
      page.section(
          "Over time",
          () ->
              page.charts(
                  charts(
                      List.copyOf(tracking.overTime().keySet()),
                      List.copyOf(tracking.overTime().values()))));
      page.section("By series", () -> series(page));
    }
    page.end();
  }

  private void exceptions(Page page) throws IOException {
    page.element("p", "quiet", "Ranked by the units of error. exceptions.csv has them all.");
    page.table(
        List.of("Series", "Units", "Why"),
        tracking.exceptions().stream()
            .limit(MAX_ROWS)
            .map(one -> List.<Object>of(one.id(), one.units(), String.join("; ", one.reasons())))
            .toList());
    page.charts(
        tracking.plotted().stream()
            .map(TrackingPage::plot)
            .filter(chart -> !chart.isEmpty())
            .toList());
  }

  /** Some of its forecasts, over the actuals from a horizon before the first. */
  private static Chart plot(TrackedSeries series) {
    Series actual = series.actual();
    Map<Long, double[]> drawn = new LinkedHashMap<>();
    for (IssuedForecast forecast :
        Indices.spread(series.forecasts().size(), FORECASTS_DRAWN)
            .mapToObj(series.forecasts()::get)
            .toList()) {
      Moment.parse(forecast.times().get(0))
          .map(actual.timeline()::positionOf)
          .orElse(OptionalLong.empty())
          .stream()
          .filter(start -> start >= 0 && start <= actual.length())
          .forEach(start -> drawn.put(start, forecast.values()));
    }
    int horizon = series.forecasts().get(0).values().length;
    int from = (int) Math.max(0, drawn.keySet().stream().findFirst().orElse(0L) - horizon);
    int to =
        drawn.entrySet().stream()
            .mapToInt(one -> one.getKey().intValue() + one.getValue().length)
            .reduce(actual.length(), Math::max);
    Chart chart =
        new Chart(
            actual.id(), LazyList.of(to - from, at -> actual.timeline().label((long) from + at)));
    String legend = "forecasts as issued";
    for (Map.Entry<Long, double[]> forecast : drawn.entrySet()) {
      chart.add(
          legend, Chart.Style.FAINT, forecast.getKey().intValue() - from, forecast.getValue());
      legend = "";
    }
    return chart.add("actual", Chart.Style.ACTUAL, 0, actual.from(from).values());
  }

  private List<Chart> charts(List<String> labels, List<Map<String, Double>> rows) {
    Function<String, double[]> column =
        measure ->
            rows.stream().mapToDouble(row -> row.getOrDefault(measure, Double.NaN)).toArray();
    double[] zero = new double[rows.size()];
    Chart coverage = new Chart("Actuals within the interval, %", labels);
    List<String> levels = FollowSummary.levels(tracking);
    for (String level : levels) {
      coverage
          .add("", Chart.Style.REFERENCE, 0, Vectors.filled(rows.size(), Double.parseDouble(level)))
          .add(
              level + "% interval",
              levels.indexOf(level) % 2 == 0 ? Chart.Style.MAIN : Chart.Style.ACTUAL,
              0,
              column.apply("coverage-" + level));
    }
    return Stream.of(
            new Chart("Error, % of the actuals (WAPE)", labels)
                .add("", Chart.Style.REFERENCE, 0, zero)
                .add("forecast", Chart.Style.MAIN, 0, column.apply("wape"))
                .add("seasonal naive", Chart.Style.SECOND, 0, column.apply("naive-wape")),
            new Chart("Bias, % of the actuals; above 0 is too high", labels)
                .add("", Chart.Style.REFERENCE, 0, zero)
                .add("forecast", Chart.Style.MAIN, 0, column.apply("bias"))
                .add("seasonal naive", Chart.Style.SECOND, 0, column.apply("naive-bias")),
            coverage,
            new Chart("Change from the forecast before, %", labels)
                .add("", Chart.Style.REFERENCE, 0, zero)
                .add("forecast", Chart.Style.MAIN, 0, column.apply("change")))
        .filter(chart -> !chart.isEmpty())
        .toList();
  }

  private void series(Page page) throws IOException {
    Map<String, String> shown = new LinkedHashMap<>();
    shown.put("wape", "WAPE %");
    shown.put("naive-wape", "Seasonal naive %");
    shown.put("bias", "Bias %");
    FollowSummary.levels(tracking)
        .forEach(level -> shown.put("coverage-" + level, "In the " + level + "% interval"));
    shown.put("change", "Change %");
    shown.put("mase", "MASE");
    page.element(
        "p", "quiet", "The largest errors first. by-series.csv has all series and measures.");
    page.table(
        Stream.concat(Stream.of("Series"), shown.values().stream()).toList(),
        tracking.bySeries().entrySet().stream()
            .sorted(
                Comparator.comparingDouble(one -> -one.getValue().getOrDefault("rmse", Double.NaN)))
            .limit(MAX_ROWS)
            .map(
                one ->
                    Stream.<Object>concat(
                            Stream.of(one.getKey()),
                            shown.keySet().stream()
                                .map(measure -> one.getValue().getOrDefault(measure, Double.NaN)))
                        .toList())
            .toList());
  }
}
