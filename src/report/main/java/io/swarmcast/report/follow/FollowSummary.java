package io.swarmcast.report.follow;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Text;
import io.swarmcast.job.AnomalyResult;
import io.swarmcast.report.page.Page;
import io.swarmcast.track.SeriesException;
import io.swarmcast.track.Tracking;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * What {@code track} and {@code anomalies} say in words, in a terminal and at the top of a page.
 */
public final class FollowSummary {
  private static final int NAMED = 5;

  private FollowSummary() {}

  /**
   * A sentence each on the error, the bias, the coverage and the change, where they are defined.
   */
  static List<String> verdict(Tracking tracking) {
    Map<String, Double> all = tracking.summary();
    ToDoubleFunction<String> of = name -> all.getOrDefault(name, Double.NaN);
    List<String> lines = new ArrayList<>();
    if (Double.isFinite(of.applyAsDouble("wape"))) {
      double naive = of.applyAsDouble("naive-wape");
      double bias = of.applyAsDouble("bias");
      lines.add(
          Text.format(
              "The error was %.1f%% of the actuals (WAPE)%s.",
              of.applyAsDouble("wape"),
              Double.isNaN(naive) ? "" : Text.format(", and seasonal naive's %.1f%%", naive)));
      lines.add(
          Text.format(
              "In all, the forecasts were %.1f%% too %s.",
              Math.abs(bias), bias < 0 ? "low" : "high"));
    }
    for (String level : levels(tracking)) {
      if (Double.isFinite(of.applyAsDouble("coverage-" + level))) {
        lines.add(
            Text.format(
                "The %s%% interval held %.1f%% of the actuals.",
                level, of.applyAsDouble("coverage-" + level)));
      }
    }
    if (Double.isFinite(of.applyAsDouble("change"))) {
      lines.add(
          Text.format(
              "A forecast moved by %.1f%% from the one before.", of.applyAsDouble("change")));
    }
    return lines;
  }

  static List<String> levels(Tracking tracking) {
    return tracking.summary().keySet().stream()
        .filter(name -> name.startsWith("coverage-"))
        .map(name -> name.substring("coverage-".length()))
        .toList();
  }

  public static List<String> lines(Tracking tracking) {
    List<String> lines = new ArrayList<>(verdict(tracking));
    List<SeriesException> exceptions = tracking.exceptions();
    if (!exceptions.isEmpty()) {
      lines.add(Text.count(exceptions.size(), "exception") + ", with the most units first:");
      exceptions.stream()
          .limit(NAMED)
          .forEach(
              one ->
                  lines.add(
                      Text.format(
                          "  %s, %s units: %s.",
                          Text.quote(one.id()),
                          Page.figure(one.units()),
                          String.join("; ", one.reasons()))));
    }
    return lines;
  }

  public static String line(AnomalyResult result) {
    if (result.checked() == 0) {
      return "No value comes after the model's training, so none was checked.";
    }
    int found = result.anomalies().size();
    return Text.format(
        "%,d of the %s after the model's training (%.2f%%) %s outside the %s%% bounds.",
        found,
        Text.count(result.checked(), "value"),
        100.0 * found / result.checked(),
        found == 1 ? "lies" : "lie",
        Decimals.exact(result.level()));
  }
}
