package io.swarmcast.interval;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import java.util.List;

/**
 * The intervals and quantiles that a job asked for, of each step or of running totals.
 *
 * @param levels percentages, and {@code quantiles} shares, both in ascending order
 */
public record Outputs(List<Double> levels, List<Double> quantiles, boolean cumulative) {
  public static Outputs from(Settings settings) {
    return new Outputs(
        settings.get(JobSettings.LEVEL).stream().distinct().sorted().toList(),
        settings.get(JobSettings.QUANTILES).stream().distinct().sorted().toList(),
        settings.get(JobSettings.CUMULATIVE));
  }

  public boolean needCalibration() {
    return !levels.isEmpty() || !quantiles.isEmpty();
  }
}
