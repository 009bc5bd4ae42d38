package io.swarmcast.learn.tabular;

/**
 * A sum of regression trees.
 *
 * @param trees four numbers for each node: its column, its threshold, and the places of its left
 *     and right child. A leaf has the column -1, and its value as the threshold
 */
public record Forest(double[][] trees) implements TableModel {
  static final int NODE = 4;

  /** All rows go down a tree level by level and without branches, so that their loads overlap. */
  @Override
  public double[][] predict(float[][] rows) {
    double[][] sums = new double[rows.length][1];
    int[] nodes = new int[rows.length];
    int[] open = new int[rows.length];
    for (double[] tree : trees) {
      for (int row = 0; row < rows.length; row++) {
        nodes[row] = 0;
        open[row] = row;
      }
      for (int left = tree[0] >= 0 ? rows.length : 0; left > 0; ) {
        int kept = 0;
        for (int i = 0; i < left; i++) {
          int row = open[i];
          int at = nodes[row];
          // Adding zero turns a negative zero positive.
          int goesRight =
              (int)
                  (Double.doubleToRawLongBits(tree[at + 1] - rows[row][(int) tree[at]] + 0.0)
                      >>> 63);
          int next = (int) tree[at + 2 + goesRight];
          nodes[row] = next;
          open[kept] = row;
          kept += 1 - (int) (Double.doubleToRawLongBits(tree[next]) >>> 63);
        }
        left = kept;
      }
      for (int row = 0; row < rows.length; row++) {
        sums[row][0] += tree[nodes[row] + 1];
      }
    }
    return sums;
  }
}
