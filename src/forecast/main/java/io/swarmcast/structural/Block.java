package io.swarmcast.structural;

import io.swarmcast.kernel.Matrix;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;

/** Some columns of a {@link Regression}, with their prior and what has been learned of them. */
final class Block {
  /**
   * What is believed of some coefficients before the data is seen.
   *
   * @param mean of each coefficient
   * @param maxDeviation the widest that their prior may become
   * @param doubt how much evidence they need. A single column survives if its squared t value
   *     passes about 2 + 4 times this. NaN keeps the prior as it is
   */
  record Prior(double mean, double maxDeviation, double doubt) {
    static Prior fixed(double mean, double deviation) {
      return new Prior(mean, deviation, Double.NaN);
    }

    boolean isFixed() {
      return Double.isNaN(doubt);
    }
  }

  final Prior prior;
  final double[] coefficients;

  /** Of the prior; NaN until the regression has first seen it. */
  double precision = Double.NaN;

  /** How many of its coefficients the data decides, and not the prior. */
  double freedom;

  /** Of its first coefficient, given the data. */
  double variance;

  private int[] rows = new int[64];
  private int[] columns = new int[64];
  private double[] values = new double[64];
  private int cells;

  Block(int size, Prior prior) {
    this.prior = prior;
    coefficients = Vectors.filled(size, prior.mean);
  }

  static Block of(double[] column, Prior prior) {
    Block block = new Block(1, prior);
    for (int row = 0; row < column.length; row++) {
      block.put(row, 0, column[row]);
    }
    return block;
  }

  /** Rows must come in order. */
  void put(int row, int column, double value) {
    if (cells == rows.length) {
      rows = Arrays.copyOf(rows, 4 * cells);
      columns = Arrays.copyOf(columns, 4 * cells);
      values = Arrays.copyOf(values, 4 * cells);
    }
    rows[cells] = row;
    columns[cells] = column;
    values[cells++] = value;
  }

  boolean isEmpty() {
    return cells == 0;
  }

  int size() {
    return coefficients.length;
  }

  void addFitTo(double[] sums) {
    for (int cell = 0; cell < cells; cell++) {
      sums[rows[cell]] += coefficients[columns[cell]] * values[cell];
    }
  }

  /** Writes its weighted rows from {@code firstRow} on into some columns of a panel. */
  void copyTo(Matrix panel, int firstRow, int firstColumn, double[] weights) {
    int cell = Indices.firstWhere(cells, at -> rows[at] >= firstRow);
    for (; cell < cells && rows[cell] < firstRow + panel.rows; cell++) {
      int row = rows[cell];
      panel.set(row - firstRow, firstColumn + columns[cell], values[cell] * weights[row]);
    }
  }
}
