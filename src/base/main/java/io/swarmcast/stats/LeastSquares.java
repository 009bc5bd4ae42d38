package io.swarmcast.stats;

import java.util.ArrayList;
import java.util.List;

/**
 * A regression that grows a column at a time, by modified Gram-Schmidt. A column that the earlier
 * ones already span is passed over, and gets the coefficient 0.
 */
public final class LeastSquares {
  /** Of a column's squared length, less than this share is only rounding. */
  private static final double DEPENDENT = 1e-14;

  /**
   * An orthonormal basis vector, the column that gave it, that column's coordinates in the basis so
   * far, and the target's coordinate along it.
   */
  private record Unit(double[] direction, int column, double[] parts, double along) {}

  private final List<Unit> units = new ArrayList<>();
  private final double[] residuals;
  private int columns;

  public LeastSquares(double[] target) {
    residuals = target.clone();
  }

  public LeastSquares copy() {
    LeastSquares copy = new LeastSquares(residuals);
    copy.units.addAll(units);
    copy.columns = columns;
    return copy;
  }

  public LeastSquares add(double[]... more) {
    for (double[] column : more) {
      double[] rest = column.clone();
      double[] parts = new double[units.size() + 1];
      for (int u = 0; u < units.size(); u++) {
        parts[u] = Vectors.dot(rest, units.get(u).direction);
        Vectors.add(rest, -parts[u], units.get(u).direction);
      }
      double squares = Vectors.dot(rest, rest);
      if (squares > DEPENDENT * Vectors.dot(column, column)) {
        double length = Math.sqrt(squares);
        parts[units.size()] = length;
        for (int row = 0; row < rest.length; row++) {
          rest[row] /= length;
        }
        double along = Vectors.dot(rest, residuals);
        Vectors.add(residuals, -along, rest);
        units.add(new Unit(rest, columns, parts, along));
      }
      columns++;
    }
    return this;
  }

  public int rank() {
    return units.size();
  }

  /** The sum of the squared residuals. */
  public double error() {
    return Vectors.dot(residuals, residuals);
  }

  /** The regression coefficients, one for each column that was added. */
  public double[] coefficients() {
    double[] coefficients = new double[columns];
    double[] rest = units.stream().mapToDouble(Unit::along).toArray();
    for (int u = units.size() - 1; u >= 0; u--) {
      Unit unit = units.get(u);
      coefficients[unit.column] = rest[u] / unit.parts[u];
      for (int earlier = 0; earlier < u; earlier++) {
        rest[earlier] -= coefficients[unit.column] * unit.parts[earlier];
      }
    }
    return coefficients;
  }
}
