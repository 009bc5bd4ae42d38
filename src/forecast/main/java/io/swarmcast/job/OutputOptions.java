package io.swarmcast.job;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.setting.JobSettings;
import java.util.Arrays;
import java.util.List;

/**
 * The common settings of any request, by name and type. Each method returns a changed copy of the
 * request, of type {@code Q}, and refuses a value that is out of range.
 */
@PublicApi
public sealed interface OutputOptions<Q> permits TrainingOptions, PredictRequest {
  /** The same request with any one setting changed; docs/settings.md lists them. */
  Q with(String key, Object value);

  /** Adds prediction intervals, in percent, such as 80 and 95. */
  default Q withLevels(double... percentages) {
    return with(
        JobSettings.LEVEL.key(), Arrays.stream(percentages).mapToObj(OutputOptions::text).toList());
  }

  /** Adds quantiles, as shares, such as 0.1 and 0.9. */
  default Q withQuantiles(double... shares) {
    return with(
        JobSettings.QUANTILES.key(), Arrays.stream(shares).mapToObj(OutputOptions::text).toList());
  }

  /** Keeps every value within these ends. An infinite one leaves its side open. */
  default Q withBounds(double lowest, double highest) {
    return with(
        JobSettings.BOUNDS.key(),
        List.of(
            lowest == Double.NEGATIVE_INFINITY ? "" : text(lowest),
            highest == Double.POSITIVE_INFINITY ? "" : text(highest)));
  }

  /** Forecasts the running total from the first step. */
  default Q withCumulative() {
    return with(JobSettings.CUMULATIVE.key(), true);
  }

  /** Forecasts the totals of periods: "weekly", "monthly" or "quarterly". */
  default Q withPeriods(String periods) {
    return with(JobSettings.PERIODS.key(), periods);
  }

  /** Learns the effects of a country's or region's holidays, such as "US" or "DE-BY". */
  default Q withHolidays(String code) {
    return with(JobSettings.HOLIDAYS.key(), code);
  }

  /** Forecasts the sums over some keys too, as in "state/region*purpose", so that all add up. */
  default Q withHierarchy(String keys) {
    return with(JobSettings.HIERARCHY.key(), keys);
  }

  /** Also works out what each covariate, holiday and event adds to a forecast. */
  default Q withExplanation() {
    return with(JobSettings.EXPLAIN.key(), true);
  }

  private static String text(double value) {
    return Double.isNaN(value) ? "NaN" : Decimals.exact(value);
  }
}
