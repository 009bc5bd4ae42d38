package io.swarmcast.features.tabular;

import io.swarmcast.covariate.Predictor;
import io.swarmcast.covariate.PredictorReader;
import io.swarmcast.covariate.PredictorScreen;
import io.swarmcast.prepare.Outliers;
import io.swarmcast.series.History;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.PrefixSums;
import io.swarmcast.stats.Vectors;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a group's rows: which features they have, and on what scale. It is part of a saved
 * model, so a change to any feature needs a new kind of layout.
 *
 * @param standards the mean and the standard deviation of each predictor
 * @param yearly true if the rows hold the time of year
 */
public record TabularFeatures(
    Spans spans, int horizon, PredictorScreen screen, double[][] standards, boolean yearly) {
  public static final int MIN_VALUES = 6;
  private static final int DAYS_TO_SEE_A_YEAR = 550;

  public static TabularFeatures of(
      List<History> group, PredictorScreen screen, int season, int horizon) {
    List<Predictor> predictors = predictorsOf(screen);
    List<SummaryStatistics> moments = Indices.map(predictors.size(), c -> new SummaryStatistics());
    for (int i = 0; i < group.size() && !predictors.isEmpty(); i += 1 + group.size() / 200) {
      double[][] columns =
          new PredictorReader(group.get(i), 0, group.get(i).length()).read(predictors);
      for (int c = 0; c < columns.length; c++) {
        DoubleStream.of(columns[c]).filter(Double::isFinite).forEach(moments.get(c)::addValue);
      }
    }
    double[][] standards = new double[predictors.size()][];
    Arrays.setAll(standards, c -> standard(predictors.get(c), moments.get(c)));
    boolean yearly = group.stream().anyMatch(TabularFeatures::showsAYear);
    return new TabularFeatures(Spans.of(season), horizon, screen, standards, yearly);
  }

  private static double[] standard(Predictor predictor, SummaryStatistics seen) {
    if (predictor.kind() == Predictor.Kind.EVENT || seen.getN() == 0) {
      return new double[] {0, 1};
    }
    double range = seen.getMax() - seen.getMin();
    double spread = range > 0 ? Math.max(seen.getStandardDeviation(), range / 6) : 1;
    return new double[] {seen.getMean(), spread};
  }

  private static boolean showsAYear(History history) {
    Timeline times = history.timeline();
    return times.isDated()
        && ChronoUnit.DAYS.between(times.timeAt(0), times.timeAt(history.length()))
            > DAYS_TO_SEE_A_YEAR;
  }

  private static List<Predictor> predictorsOf(PredictorScreen screen) {
    return Stream.of(screen.known(), screen.events(), screen.past(), screen.statics())
        .flatMap(List::stream)
        .toList();
  }

  public List<Predictor> predictors() {
    return predictorsOf(screen);
  }

  /** How many values before an origin its rows depend on. */
  public int memory() {
    return spans.memory();
  }

  public SeriesRows rowsOf(History history) {
    return new SeriesRows(Outliers.withoutGrossErrors(history));
  }

  /** The rows of one series. */
  public final class SeriesRows {
    private final History history;
    private final double unit;
    private final PrefixSums values;
    private final CovariateFeatures covariates;

    private SeriesRows(History history) {
      this.history = history;
      unit = Moments.magnitude(history.values());
      values = new PrefixSums(Vectors.divided(history.values(), unit));
      covariates = new CovariateFeatures(TabularFeatures.this, history);
    }

    /** The rows of one origin; empty after a flat stretch, which gives no scale. */
    public Optional<OriginRows> at(int origin) {
      return at(origin, null);
    }

    /** The same, and adds the name of each column to {@code names} as it is worked out. */
    Optional<OriginRows> at(int origin, @Nullable List<String> names) {
      LagFeatures lags = new LagFeatures(values, spans, origin);
      return lags.varies()
          ? Optional.of(new OriginRows(this, lags, origin, new FeatureRow(names)))
          : Optional.empty();
    }
  }

  /** The rows of one origin, which see no value from it on. */
  public final class OriginRows {
    private final SeriesRows series;
    private final LagFeatures lags;
    private final int origin;
    private final FeatureRow row;
    private final int shared;

    private OriginRows(SeriesRows series, LagFeatures lags, int origin, FeatureRow row) {
      this.series = series;
      this.lags = lags;
      this.origin = origin;
      this.row = row;
      lags.ofTheOrigin(row);
      series.covariates.ofTheOrigin(origin, row);
      shared = row.size();
    }

    public float[] inputs(int step) {
      lags.ofAStep(step, row);
      CalendarFeatures.add(series.history, origin + step, spans, yearly, row);
      series.covariates.ofAStep(origin, step, row);
      return row.take(shared);
    }

    public double target(int step) {
      return lags.scale.of(series.values.values[origin + step]);
    }

    public double valueOf(double target) {
      return lags.scale.invert(target) * series.unit;
    }
  }
}
