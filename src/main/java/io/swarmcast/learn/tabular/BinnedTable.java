package io.swarmcast.learn.tabular;

import io.swarmcast.kernel.Helpers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The columns that vary, with each value replaced by the number of its quantile bin.
 *
 * @param columns their positions in a row
 * @param edges for each, the greatest value of every bin but the last
 */
record BinnedTable(int[] columns, float[][] edges, byte[][] bins) {
  static final int BINS = 64;
  private static final int SAMPLED_ROWS = 10_000;

  static BinnedTable of(RowTable table, Helpers helpers) {
    float[][] all = new float[table.columns()][];
    helpers.forEach(all.length, column -> all[column] = edges(table, column));
    int[] columns =
        IntStream.range(0, all.length).filter(column -> all[column].length > 0).toArray();
    float[][] edges = IntStream.of(columns).mapToObj(column -> all[column]).toArray(float[][]::new);
    byte[][] bins = new byte[columns.length][table.rows()];
    for (int row = 0; row < table.rows(); row++) {
      for (int c = 0; c < columns.length; c++) {
        float value = table.inputs()[row][columns[c]];
        int bin = 0;
        for (int stride = BINS / 2; stride > 0; stride >>= 1) {
          bin += bin + stride <= edges[c].length && edges[c][bin + stride - 1] < value ? stride : 0;
        }
        bins[c][row] = (byte) bin;
      }
    }
    return new BinnedTable(columns, edges, bins);
  }

  /**
   * Bins hold equal shares of what the earlier ones left, so a common value does not use them up.
   */
  private static float[] edges(RowTable table, int column) {
    float[] sorted = new float[Math.min(table.rows(), SAMPLED_ROWS)];
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = table.inputs()[(int) ((long) i * table.rows() / sorted.length)][column];
    }
    Arrays.sort(sorted);
    int distinct =
        (int) IntStream.range(1, sorted.length).filter(i -> sorted[i] > sorted[i - 1]).count() + 1;
    float[] edges = new float[BINS - 2];
    int count = 0;
    for (int i = 1, start = 0; i < sorted.length && count < edges.length; i++) {
      if (sorted[i] > sorted[i - 1]
          && (distinct < BINS
              || (long) (i - start) * (BINS - 1 - count) >= sorted.length - start)) {
        float middle = sorted[i - 1] / 2 + sorted[i] / 2;
        edges[count++] = middle < sorted[i] ? middle : sorted[i - 1];
        start = i;
      }
    }
    return Arrays.copyOf(edges, count);
  }
}
