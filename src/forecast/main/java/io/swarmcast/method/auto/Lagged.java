package io.swarmcast.method.auto;

import io.swarmcast.features.LagTerms;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.RobustRegression;
import io.swarmcast.method.FitContext;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.Method;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.model.Autoregression;
import io.swarmcast.prepare.Patterns;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The member that regresses each step on the series' own past. Pooled models must serve a whole
 * group; this one can learn that sunshine returns to its usual day while air pressure stays put.
 *
 * @param known the known covariates that have an effect
 */
public record Lagged(List<String> known) implements Method {
  /** The rows that the last step needs, which is about two for each input. */
  private static final int MIN_ROWS = 30;

  /** Twice as many within days, where that saved 2% on weather; elsewhere it saved nothing. */
  private static final int MAX_ROWS = 500;

  /** The oldest row weighs 1 / (1 + this). Equal weights lost 1% on daily data. */
  private static final double FADING = 3;

  /** In spreads. On earlier cutoffs of the benchmarks, 0.1 did 1% better than 0.3. */
  private static final double HUBER_DELTA = 0.1;

  private static final double RIDGE = 1.5;

  @Override
  public boolean suits(History history, FitContext context) {
    LagTerms terms = LagTerms.of(history, List.of());
    // From months of zeros it could only forecast more, and a hold-out may never show that fault.
    boolean blind =
        history.seasons().stream().anyMatch(season -> season > terms.reach())
            && Moments.min(history.last(terms.reach()).values()) == 0
            && Patterns.sellsInSeasons(history);
    return !blind && history.length() - terms.reach() - context.horizon() >= MIN_ROWS;
  }

  @Override
  public Plan<Fitted> fit(History history, FitContext context) {
    return Plan.run(new Regress(history, known, context.horizon()));
  }

  private record Regress(History history, List<String> known, int horizon) implements Task<Fitted> {
    @Override
    public Fitted run(Workspace workspace) {
      LagTerms terms = LagTerms.of(history, known);
      LagTerms.Rows rows = terms.rowsOf(history, horizon);
      int[] origins = origins(terms);
      List<LagTerms.Rows.Origin> all = IntStream.of(origins).mapToObj(rows::at).toList();
      double[][] coefficients = Vectors.rows(horizon, step -> fit(origins, all, step, workspace));
      return Fitted.of(new Autoregression(terms, coefficients), Fact.Flag.AUTOREGRESSION);
    }

    /**
     * The latest ones. Within days, they lie as near the forecast's time of day as their number
     * allows.
     */
    private int[] origins(LagTerms terms) {
      int n = history.length();
      int cycle = Calendar.couldBeADay(terms.cycle()) ? terms.cycle() : 1;
      int days = Math.max(1, (n - terms.reach() - horizon) / cycle);
      int most = cycle > 1 ? 2 * MAX_ROWS : MAX_ROWS;
      int slack = Math.min(cycle / 4, MAX_ROWS / days / 2);
      return IntStream.iterate(n - 1, origin -> origin >= terms.reach(), origin -> origin - 1)
          .filter(origin -> (n - origin + slack) % cycle <= 2 * slack)
          .limit(most + (long) horizon / cycle)
          .toArray();
    }

    /** By nearly least absolute errors, in which older rows count less. */
    private double[] fit(
        int[] origins, List<LagTerms.Rows.Origin> all, int step, Workspace workspace) {
      int n = history.length();
      int[] usable =
          Indices.where(
              origins.length, i -> origins[i] + step < n && !history.isImputed(origins[i] + step));
      if (usable.length == 0) {
        return new double[0];
      }
      double[] roots =
          Vectors.of(usable.length, row -> 1 / Math.sqrt(1 + FADING * row / usable.length));
      double[][] inputs =
          Vectors.rows(usable.length, row -> all.get(usable[row]).inputs(step, roots[row]));
      double[] targets =
          Vectors.of(usable.length, row -> roots[row] * all.get(usable[row]).target(step));
      return RobustRegression.fit(inputs, targets, RIDGE, HUBER_DELTA, workspace);
    }
  }
}
