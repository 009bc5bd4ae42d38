package io.swarmcast.learn.tabular;

import io.swarmcast.kernel.Helpers;
import io.swarmcast.stats.Indices;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns that vary, with each value replaced by the number of its quantile bin.
 *
 * @param columns their positions in a row
 * @param edges for each, the greatest value of every bin but the last
 */
record BinnedTable(int[] columns, float[][] edges, byte[][] bins) {
  static final int BINS = 64;
  private static final int SAMPLED_ROWS = 10_000;

  /** So many rows stay in the cache while one column after another is binned. */
  private static final int BLOCK_ROWS = 256;

  static BinnedTable of(RowTable table, Helpers helpers) {
    float[][] all = new float[table.columns()][];
    helpers.forEach(all.length, column -> all[column] = edges(table, column));
    int[] columns = Indices.where(all.length, column -> all[column].length > 0);
    float[][] edges = IntStream.of(columns).mapToObj(column -> all[column]).toArray(float[][]::new);
    byte[][] bins = new byte[columns.length][table.rows()];
    float[][] padded = Stream.of(edges).map(BinnedTable::padded).toArray(float[][]::new);
    helpers.forEach(
        (table.rows() + BLOCK_ROWS - 1) / BLOCK_ROWS,
        block -> {
          int to = Math.min(table.rows(), (block + 1) * BLOCK_ROWS);
          for (int c = 0; c < columns.length; c++) {
            fillBins(table.inputs(), block * BLOCK_ROWS, to, columns[c], padded[c], bins[c]);
          }
        });
    return new BinnedTable(columns, edges, bins);
  }

  private static float[] padded(float[] edges) {
    float[] padded = Arrays.copyOf(edges, BINS);
    Arrays.fill(padded, edges.length, BINS, Float.POSITIVE_INFINITY);
    return padded;
  }

  /** A binary search by the signs of differences, since its branches would be guesses. */
  private static void fillBins(
      float[][] rows, int from, int to, int column, float[] edges, byte[] bins) {
    for (int row = from; row < to; row++) {
      float value = rows[row][column];
      int bin = 0;
      for (int stride = BINS / 2; stride > 0; stride >>= 1) {
        // Adding zero turns a negative zero positive.
        bin += stride & (Float.floatToRawIntBits(edges[bin + stride - 1] - value + 0f) >> 31);
      }
      bins[row] = (byte) bin;
    }
  }

  /** Bins hold equal shares of what earlier ones left, so a common value does not use them up. */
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
