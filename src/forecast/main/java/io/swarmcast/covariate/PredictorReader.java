package io.swarmcast.covariate;

import io.swarmcast.covariate.Predictor.Kind;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Events;
import io.swarmcast.series.History;
import io.swarmcast.series.Periods;
import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@link Predictor}s over a stretch of a history, also beyond its end. NaN is unknown. */
public final class PredictorReader {
  private final History history;
  private final int from;
  private final int to;
  private @Nullable Periods periods;

  public PredictorReader(History history, int from, int to) {
    this.history = history;
    this.from = from;
    this.to = to;
  }

  /** A column for each predictor. A label that has none in the list counts as unknown. */
  public double[][] read(List<Predictor> predictors) {
    return Vectors.rows(predictors.size(), c -> read(predictors.get(c), predictors));
  }

  public double[] read(Predictor predictor, List<Predictor> all) {
    return predictor.isColumn() ? column(predictor, all) : dated(predictor);
  }

  private double[] column(Predictor predictor, List<Predictor> all) {
    Covariate column = history.covariates().named(predictor.name()).orElse(null);
    if (column == null || column.categories().isEmpty() != (predictor.kind() == Kind.NUMBER)) {
      return Vectors.filled(to - from, Double.NaN);
    }
    double[] values = Vectors.of(from, to, t -> history.covariates().at(column, t));
    double[] byCode = new double[column.categories().size()];
    for (int code = 0; code < byCode.length; code++) {
      Predictor own = new Predictor(Kind.CATEGORY, predictor.name(), column.label(code), 0, 0);
      byCode[code] = own.label().equals(predictor.label()) ? 1 : all.contains(own) ? 0 : Double.NaN;
    }
    return Vectors.map(
        values, value -> byCode.length == 0 || Double.isNaN(value) ? value : byCode[(int) value]);
  }

  /** One step wider on each side, to see where months change. */
  private Periods periods() {
    if (periods == null) {
      periods = Periods.of(history.timeline(), from - 1, to + 1);
    }
    return periods;
  }

  private double[] dated(Predictor predictor) {
    double[] values = new double[to - from + 2];
    if (!history.timeline().isDated()) {
      return new double[to - from];
    }
    Periods steps = periods();
    if (predictor.kind() == Kind.EVENT) {
      history.covariates().events().stream()
          .filter(event -> predictor.name().isEmpty() || event.name().equals(predictor.name()))
          .forEach(
              event ->
                  steps.addOverlap(
                      (predictor.from() > 0 ? event.last() : event.first()).toEpochDay()
                          + predictor.from(),
                      (predictor.to() < 0 ? event.first() : event.last()).toEpochDay()
                          + predictor.to(),
                      values));
      // Two events on one day are not twice the event.
      Arrays.setAll(values, t -> steps.days(t) == 1 ? Math.min(1, values[t]) : values[t]);
    } else if (predictor.kind() == Kind.WORKING_DAYS) {
      Events holidays = predictor.to() == 1 ? history.covariates().events() : Events.NONE;
      System.arraycopy(
          WorkingDays.logShares(steps, predictor.from(), holidays), 0, values, 0, values.length);
    } else {
      for (int t = 1; t < values.length - 1; t++) {
        values[t] = holds(predictor, steps, t) ? 1 : 0;
      }
    }
    return Arrays.copyOfRange(values, 1, values.length - 1);
  }

  private static boolean holds(Predictor predictor, Periods steps, int t) {
    LocalDate day = LocalDate.ofEpochDay(steps.firstDays()[t]);
    if (predictor.kind() == Kind.DATE) {
      return day.getDayOfMonth() == predictor.to()
          && (predictor.from() == 0 || day.getMonthValue() == predictor.from());
    }
    int outwards = predictor.from() == 0 ? -1 : 1;
    return predictor.kind() == Kind.WORKING_MONTH_EDGE
        ? WorkingDays.isAtTheEdgeOfItsMonth(day, outwards)
        : day.getMonth() != LocalDate.ofEpochDay(steps.firstDays()[t + outwards]).getMonth();
  }
}
