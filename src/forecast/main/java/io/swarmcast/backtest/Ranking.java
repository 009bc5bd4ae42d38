package io.swarmcast.backtest;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.interval.Distribution;
import io.swarmcast.interval.Outputs;
import io.swarmcast.plugin.LossPlugin;
import io.swarmcast.plugin.PluginName;
import io.swarmcast.plugin.Plugins;
import io.swarmcast.plugin.UserCode;
import io.swarmcast.stats.ErrorSums;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Scales;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The loss that methods are ranked by, and that tuning lowers.
 *
 * @param measure null unless it is one of those that each step has
 * @param plugin null unless it is a user's own, which may take {@code limitMillis} for a forecast
 */
public record Ranking(
    String column, @Nullable Measure measure, @Nullable PluginName plugin, long limitMillis) {
  private static final String WAPE = "wape";
  private static final String WQL = "wql";
  public static final String SQL = "sql";

  /**
   * One forecast's part of a loss, which is the sum of such {@code sum}s over that of their
   * weights.
   */
  public record Share(double sum, double weight) {
    static final Share NONE = new Share(0, 0);

    Share plus(Share other) {
      return new Share(sum + other.sum, weight + other.weight);
    }
  }

  public static Ranking of(Measure measure) {
    return new Ranking(measure.column(), measure, null, 0);
  }

  /** Swarmcast's own. */
  public static List<Ranking> builtIn() {
    return Stream.concat(
            Stream.of(Measure.values()).map(Ranking::of),
            Stream.of(WAPE, WQL, SQL).map(name -> new Ranking(name, null, null, 0)))
        .toList();
  }

  public static Ranking from(Settings settings) {
    String given = settings.get(JobSettings.EVALUATE_MEASURE);
    List<Ranking> all = new ArrayList<>(builtIn());
    Plugins.all(LossPlugin.class)
        .forEach(
            own ->
                all.add(
                    new Ranking(own.name(), null, PluginName.of(own), UserCode.limitOf(settings))));
    return given.equals("auto")
        ? of(Measure.SMAPE)
        : all.stream()
            .filter(one -> one.column.equals(given))
            .findFirst()
            .orElseThrow(
                () ->
                    settings.refuse(
                        JobSettings.EVALUATE_MEASURE,
                        "one of " + String.join(", ", all.stream().map(Ranking::column).toList())));
  }

  /** For a job that uses it. */
  public void checkOutputs(Settings settings) {
    if (needsQuantiles() && settings.get(JobSettings.QUANTILES).isEmpty()) {
      throw RefusedException.of(
          "%s scores quantiles, and none are asked for. Give some, as in --quantiles 0.1,0.5,0.9.",
          column);
    }
  }

  private boolean needsQuantiles() {
    return column.equals(WQL) || column.equals(SQL);
  }

  public String title() {
    return measure != null
        ? measure.title()
        : plugin != null ? column : column.toUpperCase(Locale.ROOT);
  }

  /** What stands in for it where single steps are ranked. */
  public Measure ofSteps() {
    return measure != null ? measure : Measure.MASE;
  }

  /** A share for each forecast that a method made of a series, oldest first. */
  public List<Share> sharesOf(SeriesBacktest one, int method, int horizon, Outputs outputs) {
    List<Share> shares = new ArrayList<>();
    double unit = one.unit();
    one.visit(
        method,
        horizon,
        outputs.cumulative(),
        (distribution, actual, scales) -> {
          Share share = shareOf(distribution, actual, scales, unit, outputs.quantiles());
          shares.add(Double.isFinite(share.sum) ? share : Share.NONE);
        });
    return shares;
  }

  private Share shareOf(
      Distribution distribution, double[] all, Scales scales, double unit, List<Double> quantiles) {
    int[] known = Indices.where(all.length, step -> !Double.isNaN(all[step]));
    double[] actual = Vectors.at(known, step -> all[step]);
    double size = Moments.sum(Vectors.map(actual, Math::abs));
    if (known.length == 0) {
      return Share.NONE;
    }
    if (needsQuantiles()) {
      double loss =
          Moments.mean(
              quantiles.stream()
                  .mapToDouble(share -> pinball(distribution.quantile(share), all, known, share))
                  .toArray());
      return column.equals(WQL)
          ? new Share(loss, size)
          : new Share(loss / scales.seasonal(), known.length);
    }
    double[] points = distribution.forecast();
    double[] forecast = Vectors.at(known, step -> points[step]);
    if (plugin != null) {
      return new Share(ownLoss(plugin, actual, forecast), 1);
    }
    if (measure == null) {
      return new Share(
          100 * Moments.sum(Vectors.map(Vectors.minus(actual, forecast), Math::abs)), size);
    }
    ErrorSums sums = new ErrorSums(unit);
    IntStream.range(0, known.length).forEach(at -> sums.add(actual[at], forecast[at], scales));
    int counted = known.length - (measure == Measure.MAPE ? sums.pointsWithoutMape() : 0);
    return new Share(
        counted * sums.value(measure == Measure.RMSE ? Measure.MSE : measure), counted);
  }

  private static double pinball(double[] quantile, double[] actual, int[] steps, double share) {
    return Moments.sum(
        Vectors.at(
            steps, step -> DistributionScores.pinball(actual[step] - quantile[step], share)));
  }

  private double ownLoss(PluginName name, double[] actual, double[] forecast) {
    LossPlugin own = name.find(LossPlugin.class);
    double loss =
        UserCode.call(
            "the plug-in " + column, () -> own.loss(actual, forecast), limitMillis, () -> {});
    if (!(loss >= 0) || Double.isInfinite(loss)) {
      throw new IllegalStateException(
          "the plug-in "
              + column
              + " returned "
              + loss
              + ", and a loss must be a finite number of at least 0");
    }
    return loss;
  }

  private boolean sumsOverSeries() {
    return column.equals(WAPE) || column.equals(WQL);
  }

  /** What orders the methods on one series. A sum is defined even where nothing was sold. */
  public double ofOneSeries(List<Share> shares) {
    Share all = shares.stream().reduce(Share.NONE, Share::plus);
    return sumsOverSeries()
        ? all.sum
        : measure == Measure.RMSE ? Math.sqrt(all.sum / all.weight) : all.sum / all.weight;
  }

  /** Over some series, as a backtest's summary has it; NaN where it is undefined. */
  public double ofAll(Collection<List<Share>> series) {
    if (!sumsOverSeries()) {
      return Measure.meanOfDefined(series.stream().mapToDouble(this::ofOneSeries));
    }
    Share all = series.stream().flatMap(List::stream).reduce(Share.NONE, Share::plus);
    return all.weight > 0 ? all.sum / all.weight : Double.NaN;
  }
}
