package io.swarmcast.report.follow;

import io.swarmcast.anomaly.Anomaly;
import io.swarmcast.anomaly.ScreenedSeries;
import io.swarmcast.core.Content;
import io.swarmcast.job.AnomalyResult;
import io.swarmcast.report.ForecastSummary;
import io.swarmcast.report.page.Chart;
import io.swarmcast.report.page.Page;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The report of {@code anomalies}. */
public record AnomalyPage(AnomalyResult result, String name) implements Content {
  private static final int MAX_ROWS = 500;
  private static final int MAX_PLOTS = 24;
  private static final int VALUES_BEFORE = 42;
  private static final int MAX_VALUES_DRAWN = 2_000;

  @Override
  public void writeTo(Writer out) throws IOException {
    Page page = new Page(out, "Values that the model did not expect", name);
    page.section(
        "In all",
        () -> {
          page.element("p", "verdict", FollowSummary.line(result));
          for (String line : ForecastSummary.failures(result.failures())) {
            page.element("p", "quiet", line);
          }
        });
    if (!result.anomalies().isEmpty()) {
      page.section(
          "The largest, in units",
          () ->
              page.table(
                  List.of(
                      "Series", "Time", "Value", "Expected", "Lower bound", "Upper bound", "Score"),
                  result.anomalies().stream()
                      .sorted(Comparator.comparingDouble(one -> -units(one)))
                      .limit(MAX_ROWS)
                      .map(
                          one ->
                              List.<Object>of(
                                  one.id(),
                                  one.time(),
                                  one.value(),
                                  one.expected(),
                                  one.lower(),
                                  one.upper(),
                                  one.score()))
                      .toList()));
      page.section(
          "Series",
          () ->
              page.charts(
                  result.screened().stream()
                      .filter(one -> !one.anomalies().isEmpty())
                      .sorted(
                          Comparator.comparingDouble(
                              one ->
                                  -one.anomalies().stream().mapToDouble(AnomalyPage::units).sum()))
                      .limit(MAX_PLOTS)
                      .map(AnomalyPage::plot)
                      .toList()));
    }
    page.end();
  }

  private static double units(Anomaly anomaly) {
    return Math.abs(anomaly.value() - anomaly.expected());
  }

  private static Chart plot(ScreenedSeries screened) {
    Series whole = screened.series();
    Series shown =
        whole.from(
            Math.max(
                0, Math.max(screened.first() - VALUES_BEFORE, whole.length() - MAX_VALUES_DRAWN)));
    List<String> labels = Indices.map(shown.length(), shown.timeline()::label);
    Map<String, Anomaly> byTime =
        screened.anomalies().stream()
            .collect(Collectors.toMap(Anomaly::time, one -> one, (first, second) -> first));
    Function<ToDoubleFunction<Anomaly>, double[]> marks =
        part ->
            labels.stream()
                .mapToDouble(
                    time ->
                        byTime.containsKey(time)
                            ? part.applyAsDouble(byTime.get(time))
                            : Double.NaN)
                .toArray();
    return new Chart(whole.id(), labels)
        .add("actual", Chart.Style.ACTUAL, 0, shown.values())
        .add("expected", Chart.Style.EXPECTED, 0, marks.apply(Anomaly::expected))
        .add("anomaly", Chart.Style.ALERT, 0, marks.apply(Anomaly::value));
  }
}
