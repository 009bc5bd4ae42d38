package io.swarmcast.learn.ncstar;

import io.swarmcast.stats.Indices;
import io.swarmcast.stats.LeastSquares;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.FDistribution;

/**
 * Medeiros and Veiga's test of whether a model needs another regime: do products of the inputs, of
 * degree 2 to 4, explain anything that the model's gradient does not?
 */
public final class Linearity {
  private static final int HIGHEST_DEGREE = 4;
  private static final int MAX_PRODUCTS = 150;

  private Linearity() {}

  /** The p-value of the hypothesis that a linear model is enough. */
  public static double pValue(double[][] inputs, double[] targets) {
    return pValue(new Ncstar(List.of(), new double[1][inputs[0].length + 1]), inputs, targets);
  }

  /** The p-value for a model; 1 where the rows are too few, or nothing is left to explain. */
  static double pValue(Ncstar model, double[][] inputs, double[] targets) {
    double[][] columns = Vectors.transpose(inputs);
    // The gradient spans the fitted values, so the targets leave the same rest as the residuals
    // would.
    LeastSquares fit =
        new LeastSquares(targets).add(Vectors.filled(targets.length, 1)).add(columns);
    for (int j = 0; j < model.transitions().size(); j++) {
      int regime = j + 1;
      double[] membership =
          Stream.of(inputs).mapToDouble(model.transitions().get(j)::membership).toArray();
      double[] slope =
          Vectors.of(
              inputs.length,
              row -> model.line(regime, inputs[row]) * membership[row] * (1 - membership[row]));
      for (double[] factor : List.of(membership, slope)) {
        fit.add(factor);
        Stream.of(columns).forEach(column -> fit.add(Vectors.times(factor, column)));
      }
    }
    double before = fit.error();
    int gradient = fit.rank();
    products(columns, Math.min(MAX_PRODUCTS, targets.length / 2 - gradient)).forEach(fit::add);
    int added = fit.rank() - gradient;
    int spare = targets.length - fit.rank();
    if (added == 0 || before <= 1e-20 * Vectors.dot(targets, targets)) {
      return 1;
    }
    double ratio = (before - fit.error()) / added / (fit.error() / spare);
    return ratio > 1e12
        ? 0
        : 1 - new FDistribution(null, added, spare).cumulativeProbability(ratio);
  }

  /**
   * The inputs' products, in as many whole degrees as there is room for. Without room for degree 2,
   * those of the first inputs.
   */
  private static List<double[]> products(double[][] columns, int room) {
    record Product(double[] values, int lastInput) {}
    int used = columns.length;
    while (used > 0 && used * (used + 1) / 2 > room) {
      used--;
    }
    int inputs = used;
    List<double[]> all = new ArrayList<>();
    List<Product> last = Indices.map(inputs, i -> new Product(columns[i], i));
    for (int degree = 2; degree <= HIGHEST_DEGREE; degree++) {
      if (all.size() + last.stream().mapToInt(product -> inputs - product.lastInput).sum() > room) {
        break;
      }
      List<Product> next = new ArrayList<>();
      for (Product product : last) {
        for (int i = product.lastInput; i < inputs; i++) {
          next.add(new Product(Vectors.times(product.values, columns[i]), i));
        }
      }
      next.forEach(product -> all.add(product.values));
      last = next;
    }
    return all;
  }
}
