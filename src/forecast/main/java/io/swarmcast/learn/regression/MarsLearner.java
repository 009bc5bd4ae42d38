package io.swarmcast.learn.regression;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.LearnerSettings;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.OneOutputLearner;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.LeastSquares;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@code mars} learner, Friedman's multivariate adaptive regression splines. A forward pass
 * adds the pair of hinges that helps most, again and again; then terms are pruned by generalised
 * cross-validation.
 *
 * @param degree the most hinges in a term
 */
public record MarsLearner(int degree, int maxTerms) implements OneOutputLearner {
  /** The forward pass ends when a pair explains less than this share of the variation. */
  private static final double MIN_GAIN = 1e-3;

  private static final int MAX_KNOTS = 32;

  private record Term(List<Splines.Hinge> hinges, double[] column) {
    Term times(Splines.Hinge hinge, double[][] inputs) {
      double[] product = new double[column.length];
      for (int row = 0; row < product.length; row++) {
        product[row] = column[row] * hinge.at(inputs[row]);
      }
      return new Term(Stream.concat(hinges.stream(), Stream.of(hinge)).toList(), product);
    }
  }

  public static MarsLearner from(Settings settings) {
    return new MarsLearner(
        settings.get(LearnerSettings.MARS_DEGREE), settings.get(LearnerSettings.MARS_MAX_TERMS));
  }

  @Override
  public Splines fitOne(
      double[][] inputs, double[] targets, boolean forUse, Seed seed, Workspace workspace) {
    List<Term> kept = prune(grow(inputs, targets, workspace), targets, workspace);
    return new Splines(
        kept.stream().map(Term::hinges).toList(), regress(kept, targets).coefficients());
  }

  private static LeastSquares regress(List<Term> terms, double[] targets) {
    return new LeastSquares(targets).add(terms.stream().map(Term::column).toArray(double[][]::new));
  }

  private List<Term> grow(double[][] inputs, double[] targets, Workspace workspace) {
    List<Term> terms =
        new ArrayList<>(List.of(new Term(List.of(), Vectors.filled(targets.length, 1))));
    LeastSquares fit = regress(terms, targets);
    double variation = fit.error();
    while (terms.size() + 2 <= maxTerms) {
      List<Term> pair = bestPair(terms, fit, fit.error() - MIN_GAIN * variation, inputs, workspace);
      if (pair.isEmpty()) {
        break;
      }
      for (Term term : pair) {
        if (fit.rank() < fit.add(term.column).rank()) {
          terms.add(term);
        }
      }
    }
    return terms;
  }

  /** The pair of hinges that lowers the error most; empty if none brings it below the bar. */
  private List<Term> bestPair(
      List<Term> terms, LeastSquares fit, double bar, double[][] inputs, Workspace workspace) {
    double[][] columns = Vectors.transpose(inputs);
    List<Term> best = List.of();
    double least = bar;
    for (Term parent : terms) {
      for (int input = 0; input < columns.length && parent.hinges.size() < degree; input++) {
        if (parent.hinges.stream().map(Splines.Hinge::input).toList().contains(input)) {
          continue;
        }
        workspace.checkpoint();
        // A pair spans the same as the straight line and one hinge, and the line is the same for
        // every knot.
        LeastSquares withLine = fit.copy().add(Vectors.times(parent.column, columns[input]));
        for (double knot : knots(columns[input], parent, columns.length)) {
          Term above = parent.times(new Splines.Hinge(input, knot, 1), inputs);
          double error = withLine.copy().add(above.column).error();
          if (error < least) {
            least = error;
            best = List.of(above, parent.times(new Splines.Hinge(input, knot, -1), inputs));
          }
        }
      }
    }
    return best;
  }

  /** The knots to try: evenly spread where the parent is not 0, with Friedman's end margins. */
  private static double[] knots(double[] values, Term parent, int inputCount) {
    double[] sorted =
        Vectors.at(Indices.where(values.length, row -> parent.column[row] > 0), row -> values[row]);
    Arrays.sort(sorted);
    int wanted = (int) (3 + StrictMath.log(inputCount / 0.05) / StrictMath.log(2));
    int margin = Math.min((sorted.length - 1) / 2, wanted);
    int span = sorted.length - 1 - 2 * margin;
    return IntStream.range(0, MAX_KNOTS)
        .mapToDouble(i -> sorted[margin + span * i / (MAX_KNOTS - 1)])
        .distinct()
        .toArray();
  }

  private List<Term> prune(List<Term> grown, double[] targets, Workspace workspace) {
    List<Term> best = grown;
    double least = crossValidated(regress(grown, targets).error(), grown.size(), targets.length);
    for (List<Term> terms = new ArrayList<>(grown); terms.size() > 1; ) {
      workspace.checkpoint();
      int idlest = 1;
      double error = Double.POSITIVE_INFINITY;
      LeastSquares before = regress(terms.subList(0, 1), targets);
      for (int dropped = 1; dropped < terms.size(); before.add(terms.get(dropped++).column)) {
        Stream<double[]> after = terms.stream().skip(dropped + 1L).map(Term::column);
        double without = before.copy().add(after.toArray(double[][]::new)).error();
        if (without < error) {
          error = without;
          idlest = dropped;
        }
      }
      terms.remove(idlest);
      double score = crossValidated(error, terms.size(), targets.length);
      if (score <= least) {
        least = score;
        best = List.copyOf(terms);
      }
    }
    return best;
  }

  /** Each knot is charged as 2 parameters, or as 3 where terms may interact. */
  private double crossValidated(double error, int terms, int rows) {
    double free = 1 - (terms + (degree == 1 ? 2 : 3) * (terms - 1) / 2.0) / rows;
    return free > 0 ? error / (free * free) : Double.POSITIVE_INFINITY;
  }
}
