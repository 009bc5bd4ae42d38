package io.swarmcast.learn.tabular;

/**
 * A sum of regression trees.
 *
 * @param trees four numbers for each node: its column, its threshold, and the places of its left
 *     and right child. A leaf has the column -1, and its value as the threshold
 */
public record Forest(double[][] trees) implements TableModel {
  static final int NODE = 4;

  @Override
  public double[] predict(float[] row) {
    double sum = 0;
    for (double[] tree : trees) {
      sum += valueOf(tree, row);
    }
    return new double[] {sum};
  }

  static double valueOf(double[] tree, float[] row) {
    int at = 0;
    while (tree[at] >= 0) {
      at = (int) tree[at + (row[(int) tree[at]] <= tree[at + 1] ? 2 : 3)];
    }
    return tree[at + 1];
  }
}
