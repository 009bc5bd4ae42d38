package io.swarmcast.interval;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.series.CalendarPeriod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The intervals and quantiles that a job asked for, of each step or of totals.
 *
 * @param levels percentages, and {@code quantiles} shares, both in ascending order
 * @param periods null unless steps are added up by the calendar
 * @param paths how many sample paths each series gets, which derive from the {@code seed}; or 0
 */
public record Outputs(
    List<Double> levels,
    List<Double> quantiles,
    boolean cumulative,
    @Nullable CalendarPeriod periods,
    int paths,
    Seed seed) {
  public static Outputs from(Settings settings) {
    return new Outputs(
        settings.get(JobSettings.LEVEL).stream().distinct().sorted().toList(),
        settings.get(JobSettings.QUANTILES).stream().distinct().sorted().toList(),
        settings.get(JobSettings.CUMULATIVE),
        settings
            .get(JobSettings.PERIODS)
            .map(name -> Settings.constant(name, CalendarPeriod.class))
            .orElse(null),
        settings.get(JobSettings.PATHS) ? settings.get(JobSettings.PATH_COUNT) : 0,
        new Seed(settings.get(JobSettings.SEED)));
  }

  public Outputs at(List<Double> otherLevels, List<Double> otherQuantiles) {
    return new Outputs(otherLevels, otherQuantiles, cumulative, periods, paths, seed);
  }

  public boolean needCalibration() {
    return !levels.isEmpty() || !quantiles.isEmpty() || paths > 0;
  }
}
