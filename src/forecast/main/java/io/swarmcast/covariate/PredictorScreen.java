package io.swarmcast.covariate;

import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The predictors that a group's series give some evidence for. The bar is low: it keeps noise out,
 * and leaves the rest to the learners.
 *
 * @param leads for each past predictor, the steps by which it seems to run ahead
 */
public record PredictorScreen(
    List<Predictor> known,
    List<Predictor> events,
    List<Predictor> past,
    int[] leads,
    List<Predictor> statics) {
  private static final int MAX_SERIES = 40;
  private static final int MAX_LEAD = 30;

  public static PredictorScreen of(List<History> group, Runnable checkpoint) {
    List<Predictor> columns = Predictor.ofColumns(group, Covariate.Role.KNOWN);
    List<Predictor> candidates =
        Stream.concat(columns.stream(), Predictor.ofEvents(group).stream()).toList();
    List<Predictor> past = Predictor.ofColumns(group, Covariate.Role.PAST);
    int tested = candidates.isEmpty() && past.isEmpty() ? 0 : Math.min(MAX_SERIES, group.size());
    Evidence[] now =
        Stream.generate(Evidence::new).limit(candidates.size()).toArray(Evidence[]::new);
    Evidence[] ahead =
        Stream.generate(Evidence::new)
            .limit((long) past.size() * MAX_LEAD)
            .toArray(Evidence[]::new);
    for (int i = 0; i < tested; i++) {
      checkpoint.run();
      History history = group.get((int) ((long) i * group.size() / tested));
      EffectSearch search = new EffectSearch(history, candidates);
      IntStream.range(0, now.length).forEach(c -> now[c].add(search.evidence(c)));
      double[][] observed = new PredictorReader(history, 0, history.length()).read(past);
      IntStream.range(0, ahead.length)
          .forEach(
              at -> ahead[at].add(search.evidence(observed[at / MAX_LEAD], 1 + at % MAX_LEAD)));
    }
    // A predictor that only untested series have gets the benefit of the doubt.
    List<Predictor> passed =
        IntStream.range(0, now.length)
            .filter(c -> now[c].excess() > 3 || (now[c].series == 0 && group.size() > tested))
            .mapToObj(candidates::get)
            .toList();
    int[] bestLeads =
        IntStream.range(0, past.size())
            .map(
                c ->
                    IntStream.range(0, MAX_LEAD)
                        .boxed()
                        .max(
                            Comparator.comparingDouble(lead -> ahead[c * MAX_LEAD + lead].excess()))
                        .orElseThrow())
            .toArray();
    List<Predictor> leading =
        withAllLabels(
            past,
            IntStream.range(0, past.size())
                .filter(c -> ahead[c * MAX_LEAD + bestLeads[c]].excess() > 6)
                .mapToObj(past::get)
                .toList());
    return new PredictorScreen(
        withAllLabels(columns, passed),
        passed.stream().filter(predictor -> !predictor.isColumn()).toList(),
        leading,
        leading.stream().mapToInt(predictor -> 1 + bestLeads[past.indexOf(predictor)]).toArray(),
        varying(group));
  }

  private static List<Predictor> withAllLabels(List<Predictor> all, List<Predictor> passed) {
    return all.stream()
        .filter(
            predictor ->
                passed.stream()
                    .anyMatch(other -> other.isColumn() && other.name().equals(predictor.name())))
        .toList();
  }

  private static List<Predictor> varying(List<History> group) {
    List<Predictor> all = Predictor.ofColumns(group, Covariate.Role.STATIC);
    List<double[][]> values =
        all.isEmpty()
            ? List.of()
            : group.stream().map(history -> new PredictorReader(history, 0, 1).read(all)).toList();
    return withAllLabels(
        all,
        IntStream.range(0, all.size())
            .filter(
                c ->
                    values.stream()
                            .mapToDouble(one -> one[c][0])
                            .filter(Double::isFinite)
                            .distinct()
                            .limit(2)
                            .count()
                        > 1)
            .mapToObj(all::get)
            .toList());
  }

  /** A sum of squared t values, which is chi-squared for noise. */
  private static final class Evidence {
    private double sum;
    private int series;

    void add(double squared) {
      sum += squared;
      series += squared > 0 ? 1 : 0;
    }

    /** In standard deviations, with an allowance for the skew of few terms. */
    double excess() {
      return series == 0 ? 0 : (sum - series - 3) / Math.sqrt(2.0 * series);
    }
  }
}
