package io.swarmcast.covariate;

import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The predictors that a group's trees and networks get. The bar is low: it keeps noise out, and
 * leaves the rest to the learners.
 *
 * @param leads for each past predictor, the steps by which it seems to run ahead
 */
public record PredictorScreen(
    List<Predictor> known,
    List<Predictor> events,
    List<Predictor> past,
    int[] leads,
    List<Predictor> statics) {
  /** The shares of series in which the structural fit keeps a column, and an event, of noise. */
  private static final double COLUMN_BY_LUCK = 0.05;

  private static final double EVENT_BY_LUCK = 0.01;

  private static final int MAX_LEAD = 30;

  /**
   * {@code effective} has, for each of some series, the predictors that have an effect on it; a
   * covariate's is that of its bare name.
   */
  public static PredictorScreen of(
      List<History> group, List<List<Predictor>> effective, Runnable checkpoint) {
    Map<Predictor, Integer> votes = new HashMap<>();
    effective.forEach(own -> own.forEach(one -> votes.merge(one, 1, Integer::sum)));

    List<Predictor> columns = Predictor.ofColumns(group, Covariate.Role.KNOWN);
    // An effect too weak for one series' recent values may be plain over all values of the group.
    List<Predictor> linked = Leads.of(group, columns, 0, 1, checkpoint).predictors();
    List<Predictor> known =
        columns.stream()
            .filter(
                one ->
                    linked.contains(one)
                        || votes.getOrDefault(Predictor.of(one.name(), ""), 0)
                            > byLuck(effective.size() * COLUMN_BY_LUCK))
            .toList();
    List<String> names = EventWindows.namesIn(group);
    List<Predictor> events =
        votes.keySet().stream()
            .filter(one -> one.kind() == Predictor.Kind.EVENT && names.contains(one.name()))
            .sorted(
                Comparator.comparing(Predictor::name)
                    .thenComparing(Predictor::from)
                    .thenComparing(Predictor::to))
            .filter(one -> votes.getOrDefault(one, 0) > byLuck(effective.size() * EVENT_BY_LUCK))
            .toList();
    Leads leads =
        Leads.of(group, Predictor.ofColumns(group, Covariate.Role.PAST), 1, MAX_LEAD, checkpoint);
    return new PredictorScreen(known, events, leads.predictors(), leads.steps(), varying(group));
  }

  /** Two standard deviations above an expected count. */
  private static double byLuck(double expected) {
    return expected + 2 * Math.sqrt(expected);
  }

  private static List<Predictor> varying(List<History> group) {
    List<Predictor> all = Predictor.ofColumns(group, Covariate.Role.STATIC);
    List<double[][]> values =
        all.isEmpty()
            ? List.of()
            : group.stream().map(history -> new PredictorReader(history, 0, 1).read(all)).toList();
    return Predictor.withAllLabels(
        all,
        c -> {
          double[] known = Vectors.finite(Vectors.of(values.size(), i -> values.get(i)[c][0]));
          return Arrays.stream(known).distinct().count() > 1;
        });
  }
}
