package io.swarmcast.learn.tabular;

import io.swarmcast.stats.Vectors;

/**
 * A sum of regression trees.
 *
 * @param trees four numbers for each node: its column, its threshold, and the places of its left
 *     and right child. A leaf has the column -1, and its value as the threshold
 */
public record Forest(double[][] trees) implements TableModel {
  static final int NODE = 4;

  @Override
  public double[][] predict(float[][] rows) {
    double[] sums = new double[rows.length];
    for (int first = 0; first < rows.length; first += Long.SIZE) {
      Descent descent = new Descent(rows, first, sums);
      for (double[] tree : trees) {
        descent.follow(tree, 0, -1L >>> (Long.SIZE - descent.count));
      }
    }
    return Vectors.rows(rows.length, row -> new double[] {sums[row]});
  }

  /**
   * True if each child is a node after its parent, as trees are grown, so that every descent ends.
   */
  public boolean leadsToLeaves() {
    for (double[] tree : trees) {
      for (int at = 0; at < tree.length; at += NODE) {
        for (int side = 2; side < NODE && tree[at] >= 0; side++) {
          if (!(tree[at + side] > at
              && tree[at + side] < tree.length
              && tree[at + side] % NODE == 0)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /**
   * Takes up to 64 rows down a tree together, as the bits of a set. The steps of one forecast share
   * most of their inputs, so most nodes send all of them one way.
   */
  private static final class Descent {
    private final double[] sums;
    private final int first;
    private final int count;
    private final float[][] columns;
    private final float[] least;
    private final float[] most;

    Descent(float[][] rows, int first, double[] sums) {
      this.sums = sums;
      this.first = first;
      count = Math.min(Long.SIZE, rows.length - first);
      columns = new float[rows[first].length][count];
      least = rows[first].clone();
      most = rows[first].clone();
      for (int row = 0; row < count; row++) {
        for (int column = 0; column < columns.length; column++) {
          float value = rows[first + row][column];
          columns[column][row] = value;
          least[column] = Math.min(least[column], value);
          most[column] = Math.max(most[column], value);
        }
      }
    }

    /** Adds to the sum of each of some rows the value of the leaf that it reaches from a node. */
    void follow(double[] tree, int node, long some) {
      int at = node;
      long rows = some;
      while (tree[at] >= 0) {
        long right = above((int) tree[at], tree[at + 1], rows);
        if (right != 0 && right != rows) {
          follow(tree, (int) tree[at + 3], right);
          rows ^= right;
        }
        at = (int) tree[at + (right == rows ? 3 : 2)];
      }
      for (; rows != 0; rows &= rows - 1) {
        sums[first + Long.numberOfTrailingZeros(rows)] += tree[at + 1];
      }
    }

    private long above(int column, double threshold, long rows) {
      if (least[column] > threshold || most[column] <= threshold) {
        return least[column] > threshold ? rows : 0;
      }
      float[] values = columns[column];
      long above = 0;
      for (long left = rows; left != 0; left &= left - 1) {
        int row = Long.numberOfTrailingZeros(left);
        // The sign bit spares a branch. Adding zero turns a negative zero positive.
        above |= Double.doubleToRawLongBits(threshold - values[row] + 0.0) >>> 63 << row;
      }
      return above;
    }
  }
}
