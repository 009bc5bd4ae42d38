package io.swarmcast.covariate;

import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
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

  /** In standard deviations. A past covariate needs more, since its best lead was picked. */
  private static final int MIN_EVIDENCE = 3;

  private static final int MIN_EVIDENCE_OF_A_LEAD = 6;

  public static PredictorScreen of(List<History> group, Runnable checkpoint) {
    List<Predictor> columns = Predictor.ofColumns(group, Covariate.Role.KNOWN);
    List<Predictor> candidates =
        Stream.concat(columns.stream(), Predictor.ofEvents(group).stream()).toList();
    List<Predictor> past = Predictor.ofColumns(group, Covariate.Role.PAST);
    int tested = candidates.isEmpty() && past.isEmpty() ? 0 : Math.min(MAX_SERIES, group.size());
    Evidence[] now = Evidence.none(candidates.size());
    List<Evidence[]> byLead = Indices.map(past.size(), c -> Evidence.none(MAX_LEAD));
    for (History history : Indices.spread(group.size(), tested).mapToObj(group::get).toList()) {
      checkpoint.run();
      EffectSearch search = new EffectSearch(history, candidates);
      IntStream.range(0, now.length).forEach(c -> now[c].add(search.evidence(c)));
      double[][] observed = new PredictorReader(history, 0, history.length()).read(past);
      for (int c = 0; c < observed.length; c++) {
        for (int lead = 0; lead < MAX_LEAD; lead++) {
          byLead.get(c)[lead].add(search.evidence(observed[c], lead + 1));
        }
      }
    }
    // A predictor that only untested series have gets the benefit of the doubt.
    IntPredicate untested = c -> now[c].series == 0 && group.size() > tested;
    List<Predictor> passed =
        Indices.itemsWhere(candidates, untested.or(c -> now[c].excess() > MIN_EVIDENCE));
    int[] bestLeads = byLead.stream().mapToInt(Evidence::strongest).toArray();
    List<Predictor> leading =
        withAllLabels(past, c -> byLead.get(c)[bestLeads[c]].excess() > MIN_EVIDENCE_OF_A_LEAD);
    return new PredictorScreen(
        columns.stream().filter(predictor -> predictor.sharesColumn(passed)).toList(),
        passed.stream().filter(predictor -> !predictor.isColumn()).toList(),
        leading,
        leading.stream().mapToInt(predictor -> 1 + bestLeads[past.indexOf(predictor)]).toArray(),
        varying(group));
  }

  /** Those that pass, with the other labels of their covariates. */
  private static List<Predictor> withAllLabels(List<Predictor> all, IntPredicate passes) {
    List<Predictor> passed = Indices.itemsWhere(all, passes);
    return all.stream().filter(predictor -> predictor.sharesColumn(passed)).toList();
  }

  private static List<Predictor> varying(List<History> group) {
    List<Predictor> all = Predictor.ofColumns(group, Covariate.Role.STATIC);
    List<double[][]> values =
        all.isEmpty()
            ? List.of()
            : group.stream().map(history -> new PredictorReader(history, 0, 1).read(all)).toList();
    return withAllLabels(
        all,
        c -> {
          double[] known = Vectors.finite(Vectors.of(values.size(), i -> values.get(i)[c][0]));
          return Arrays.stream(known).distinct().count() > 1;
        });
  }

  /** A sum of squared t values, which is chi-squared for noise. */
  private static final class Evidence {
    private double sum;
    private int series;

    static Evidence[] none(int count) {
      return Stream.generate(Evidence::new).limit(count).toArray(Evidence[]::new);
    }

    static int strongest(Evidence[] all) {
      return Indices.argMax(all.length, i -> all[i].excess());
    }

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
