package io.swarmcast.covariate;

import io.swarmcast.series.Calendar;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Estimates the covariates' effects on a series, additive or multiplicative as fits better. */
public final class EffectSearch {
  /** The t values needed. Windows and dates are many, so more of them would pass by luck. */
  private static final double COLUMN_THRESHOLD = 3;

  private static final double EVENT_THRESHOLD = 3.5;
  private static final double WINDOW_THRESHOLD = 3.7;
  private static final double CALENDAR_THRESHOLD = 5;
  private static final int MIN_VALUES = 16;

  /** A date is a candidate if most years lie so many median deviations out, on the same side. */
  private static final int FAR = 4;

  private static final double MIN_SHARE_OF_YEARS = 0.75;

  private final List<Predictor> predictors;
  private final double[][] columns;
  private final double unit;
  private final boolean multiplies;
  private final EffectRegression regression;

  public EffectSearch(History history, List<Predictor> candidates) {
    predictors = candidates;
    columns = new PredictorReader(history, 0, history.length()).read(predictors);
    double[] thresholds = predictors.stream().mapToDouble(EffectSearch::threshold).toArray();
    unit = Moments.magnitude(history.values());
    double[] scaled = Vectors.divided(history.values(), unit);
    EffectRegression sums = new EffectRegression(history, scaled, columns, thresholds);
    double[] logs = Moments.min(scaled) > 0 ? Vectors.map(scaled, StrictMath::log) : null;
    EffectRegression factors =
        logs == null ? sums : new EffectRegression(history, logs, columns, thresholds);
    multiplies =
        logs != null
            && factors.errorVariance() * StrictMath.exp(2 * Moments.mean(logs))
                < sums.errorVariance();
    regression = multiplies ? factors : sums;
  }

  private static double threshold(Predictor predictor) {
    return switch (predictor.kind()) {
      case NUMBER, CATEGORY -> COLUMN_THRESHOLD;
      case EVENT -> predictor.from() == 0 ? EVENT_THRESHOLD : WINDOW_THRESHOLD;
      case DATE, MONTH_EDGE -> CALENDAR_THRESHOLD;
    };
  }

  /** The effects on a history. {@code withDates} also tries fixed dates and ends of months. */
  public static CovariateEffects effects(History history, boolean withDates) {
    List<Predictor> candidates =
        new ArrayList<>(Predictor.ofColumns(List.of(history), Covariate.Role.KNOWN));
    candidates.addAll(Predictor.ofEvents(List.of(history)));
    if (history.length() < MIN_VALUES) {
      return CovariateEffects.NONE;
    }
    if (withDates) {
      candidates.addAll(calendarCandidates(history));
    }
    return candidates.isEmpty()
        ? CovariateEffects.NONE
        : new EffectSearch(history, candidates).effects();
  }

  private static List<Predictor> calendarCandidates(History history) {
    Timeline timeline = history.timeline();
    Calendar.Dates dates = timeline.dates().orElse(null);
    List<Predictor> candidates = new ArrayList<>();
    if (dates == null || dates instanceof Calendar.Months) {
      return candidates;
    }
    if (history.length() > 60) {
      candidates.add(Predictor.ofCalendar(Predictor.Kind.MONTH_EDGE, 0, 0));
      candidates.add(Predictor.ofCalendar(Predictor.Kind.MONTH_EDGE, -1, 0));
    }
    if (timeline.step() == 1) {
      double[] rest =
          new EffectSearch(history, List.of())
              .regression.filtered(Vectors.scaledToUnit(history.values()));
      double far = FAR * Moments.median(Vectors.map(rest, Math::abs));
      Map<MonthDay, List<Double>> byDate = new TreeMap<>();
      for (int t : Indices.where(rest.length, at -> !history.isImputed(at))) {
        MonthDay date = MonthDay.from(timeline.timeAt(t));
        byDate.computeIfAbsent(date, unseen -> new ArrayList<>()).add(rest[t]);
      }
      for (Map.Entry<MonthDay, List<Double>> entry : byDate.entrySet()) {
        long above = entry.getValue().stream().filter(value -> value > far).count();
        long below = entry.getValue().stream().filter(value -> value < -far).count();
        if (Math.max(above, below) >= Math.max(2, MIN_SHARE_OF_YEARS * entry.getValue().size())) {
          MonthDay date = entry.getKey();
          candidates.add(
              Predictor.ofCalendar(
                  Predictor.Kind.DATE, date.getMonthValue(), date.getDayOfMonth()));
        }
      }
    }
    return candidates;
  }

  /** Keeps a used covariate's other labels at no effect, lest they be taken for unknown ones. */
  private CovariateEffects effects() {
    double[] found = regression.coefficients();
    List<Predictor> used = Indices.itemsWhere(predictors, c -> found[c] != 0);
    int[] kept =
        Indices.where(found.length, c -> found[c] != 0 || predictors.get(c).sharesColumn(used));
    return new CovariateEffects(
        IntStream.of(kept).mapToObj(predictors::get).toList(),
        Vectors.at(kept, c -> found[c] * (multiplies ? 1 : unit)),
        Vectors.at(kept, c -> predictors.get(c).isColumn() ? mean(c) : 0),
        multiplies);
  }

  private double mean(int predictor) {
    return Measure.meanOfDefined(DoubleStream.of(columns[predictor]));
  }

  /** The squared t value of a predictor. A number may also act at both its extremes. */
  double evidence(int predictor) {
    double line = regression.tValue(predictor);
    double mean = mean(predictor);
    double bend =
        predictors.get(predictor).kind() == Predictor.Kind.NUMBER
            ? regression.tValue(Vectors.map(columns[predictor], value -> Math.abs(value - mean)))
            : 0;
    return Math.max(line * line, bend * bend - 2);
  }

  /** The squared t value of a column that acts some steps later. */
  double evidence(double[] column, int lead) {
    double[] delayed = Vectors.of(column.length, at -> at < lead ? Double.NaN : column[at - lead]);
    double t = regression.tValue(delayed);
    return t * t;
  }
}
