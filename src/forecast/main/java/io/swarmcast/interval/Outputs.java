package io.swarmcast.interval;

import io.swarmcast.core.Settings;
import java.util.List;

/**
 * What a job wants to know of each distribution.
 *
 * @param levels percentages, and {@code quantiles} shares, both in ascending order
 */
public record Outputs(List<Double> levels, List<Double> quantiles, boolean cumulative) {
  public static Outputs from(Settings settings) {
    return new Outputs(
        ascending(settings, "level", 1, 99.99),
        ascending(settings, "quantiles", 0.0001, 0.9999),
        settings.flag("cumulative"));
  }

  private static List<Double> ascending(Settings settings, String key, double min, double max) {
    return settings.text(key).isEmpty()
        ? List.of()
        : settings.numbers(key, min, max).stream().distinct().sorted().toList();
  }

  public boolean needCalibration() {
    return !levels.isEmpty() || !quantiles.isEmpty();
  }
}
