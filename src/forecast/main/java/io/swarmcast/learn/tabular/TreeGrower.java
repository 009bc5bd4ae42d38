package io.swarmcast.learn.tabular;

import io.swarmcast.kernel.Helpers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Grows one tree at a time, always splitting the leaf that gains most. A row's gradient and weight
 * are whole numbers in one long, so a histogram takes one addition for each cell, and its sums are
 * exact in any order and on any number of threads.
 */
final class TreeGrower {
  static final int UNIT_WEIGHT = 16;

  /** The low bits hold the weights of up to a million rows, and the high ones their gradients. */
  private static final int WEIGHT_BITS = 26;

  private static final long WEIGHT_MASK = (1L << WEIGHT_BITS) - 1;
  private static final int GRADIENT_STEPS = 1 << 10;
  private static final int BINS = BinnedTable.BINS;
  private static final int BLOCK = 4;

  /** Fewer cells are summed sooner than another thread wakes. */
  private static final int CELLS_TO_SHARE = 100_000;

  /**
   * Its rows are {@code drawn[from, to)}, and those that the tree is not grown on are {@code
   * rest[restFrom, restTo)}.
   */
  private static final class Leaf {
    int node;
    int from;
    int to;
    int restFrom;
    int restTo;
    long sum;
    long[] histogram = {};
    double gain;
    int column;
    int bin;
    long leftSum;
  }

  private final BinnedTable table;
  private final int maxLeaves;
  private final long minWeight;
  private final Helpers helpers;
  private final int[] drawn;
  private final int[] rest;
  private final int[] scratch;
  private final long[] ordered;
  private final long[][] histograms;
  private long[] gradients = {};
  private int[] columns = {};

  TreeGrower(BinnedTable table, int rows, int maxLeaves, long minWeight, Helpers helpers) {
    this.table = table;
    this.maxLeaves = maxLeaves;
    this.minWeight = minWeight;
    this.helpers = helpers;
    drawn = new int[rows];
    rest = new int[rows];
    scratch = new int[rows];
    ordered = new long[rows];
    histograms = new long[maxLeaves][(table.columns().length + BLOCK) * BINS];
  }

  /** The gradient is cut off at -1 and 1. */
  static long pack(double gradient, int weight) {
    int most = weight * GRADIENT_STEPS;
    return ((long) Math.max(-most, Math.min(most, (int) (gradient * most))) << WEIGHT_BITS)
        + weight;
  }

  private static double score(long sum) {
    double gradient = (double) (sum >> WEIGHT_BITS);
    return gradient * gradient / ((sum & WEIGHT_MASK) + UNIT_WEIGHT);
  }

  /**
   * Returns a tree as {@link Forest} holds it, and takes its values off the errors. A row whose
   * gradient is 0 is left out.
   */
  double[] grow(long[] packed, int[] usedColumns, double scale, double[] errors) {
    gradients = packed;
    columns = usedColumns;
    Leaf root = root();
    fill(root, histograms[0]);
    findSplit(root);
    double[] tree = new double[(2 * maxLeaves - 1) * Forest.NODE];
    List<Leaf> leaves = new ArrayList<>(List.of(root));
    while (leaves.size() < maxLeaves) {
      Leaf best = Collections.max(leaves, Comparator.comparingDouble(leaf -> leaf.gain));
      if (best.gain <= 0) {
        break;
      }
      leaves.add(split(best, tree, leaves.size()));
    }
    for (Leaf leaf : leaves) {
      double gradient = scale * (leaf.sum >> WEIGHT_BITS) / GRADIENT_STEPS;
      // As a float, which halves a saved model.
      double value = (float) (gradient / ((leaf.sum & WEIGHT_MASK) + UNIT_WEIGHT));
      tree[leaf.node] = -1;
      tree[leaf.node + 1] = value;
      subtract(value, drawn, leaf.from, leaf.to, errors);
      subtract(value, rest, leaf.restFrom, leaf.restTo, errors);
    }
    return Arrays.copyOf(tree, (2 * leaves.size() - 1) * Forest.NODE);
  }

  private Leaf root() {
    int count = 0;
    long sum = 0;
    for (int row = 0; row < gradients.length; row++) {
      drawn[count] = row;
      rest[row - count] = row;
      count += (int) (-(gradients[row] & WEIGHT_MASK) >>> 63);
      sum += gradients[row];
    }
    Leaf root = new Leaf();
    root.to = count;
    root.restTo = gradients.length - count;
    root.sum = sum;
    return root;
  }

  private static void subtract(double value, int[] rows, int from, int to, double[] errors) {
    for (int i = from; i < to; i++) {
      errors[rows[i]] -= value;
    }
  }

  /** The leaf becomes its own left child, and the right one is returned. */
  private Leaf split(Leaf left, double[] tree, int leaves) {
    Leaf right = new Leaf();
    int child = (2 * leaves - 1) * Forest.NODE;
    tree[left.node] = table.columns()[left.column];
    tree[left.node + 1] = table.edges()[left.column][left.bin];
    tree[left.node + 2] = child;
    tree[left.node + 3] = child + Forest.NODE;
    left.node = child;
    right.node = child + Forest.NODE;
    right.to = left.to;
    right.restTo = left.restTo;
    right.from = left.to = partition(drawn, left.from, left.to, left);
    right.restFrom = left.restTo = partition(rest, left.restFrom, left.restTo, left);
    right.sum = left.sum - left.leftSum;
    left.sum = left.leftSum;
    if (leaves + 1 < maxLeaves) {
      // Only the smaller child is summed; the other has what is left of the parent's histogram.
      long[] parent = left.histogram;
      long[] own = histograms[leaves];
      boolean leftIsSmaller = left.to - left.from < right.to - right.from;
      fill(leftIsSmaller ? left : right, own);
      for (int cell = 0; cell < columns.length * BINS; cell++) {
        parent[cell] -= own[cell];
      }
      (leftIsSmaller ? right : left).histogram = parent;
      findSplit(left);
      findSplit(right);
    }
    return right;
  }

  private int partition(int[] rows, int from, int to, Leaf leaf) {
    byte[] bins = table.bins()[leaf.column];
    int last = leaf.bin;
    int low = from;
    int high = 0;
    for (int i = from; i < to; i++) {
      int row = rows[i];
      int goesRight = (last - bins[row]) >>> 31;
      rows[low] = row;
      scratch[high] = row;
      low += 1 - goesRight;
      high += goesRight;
    }
    System.arraycopy(scratch, 0, rows, low, high);
    return low;
  }

  private void fill(Leaf leaf, long[] histogram) {
    leaf.histogram = histogram;
    int from = leaf.from;
    int to = leaf.to;
    for (int i = from; i < to; i++) {
      ordered[i] = gradients[drawn[i]];
    }
    ((long) (to - from) * columns.length < CELLS_TO_SHARE ? Helpers.NONE : helpers)
        .forEach(
            (columns.length + BLOCK - 1) / BLOCK,
            block -> fillBlock(block * BLOCK, from, to, histogram));
  }

  /** Four columns in one pass, which shares the loads of the row and its gradient. */
  private void fillBlock(int first, int from, int to, long[] histogram) {
    int last = columns.length - 1;
    byte[] a = table.bins()[columns[first]];
    byte[] b = table.bins()[columns[Math.min(last, first + 1)]];
    byte[] c = table.bins()[columns[Math.min(last, first + 2)]];
    byte[] d = table.bins()[columns[Math.min(last, first + 3)]];
    long[] sums = new long[BLOCK * BINS];
    int[] rows = drawn;
    long[] values = ordered;
    for (int i = from; i < to; i++) {
      int row = rows[i];
      long gradient = values[i];
      sums[a[row] & (BINS - 1)] += gradient;
      sums[BINS + (b[row] & (BINS - 1))] += gradient;
      sums[2 * BINS + (c[row] & (BINS - 1))] += gradient;
      sums[3 * BINS + (d[row] & (BINS - 1))] += gradient;
    }
    System.arraycopy(sums, 0, histogram, first * BINS, sums.length);
  }

  private void findSplit(Leaf leaf) {
    double whole = score(leaf.sum);
    double best = whole;
    long maxWeight = (leaf.sum & WEIGHT_MASK) - minWeight;
    for (int c = 0; c < columns.length && maxWeight >= minWeight; c++) {
      long left = 0;
      for (int bin = 0, edges = table.edges()[columns[c]].length; bin < edges; bin++) {
        left += leaf.histogram[c * BINS + bin];
        long weight = left & WEIGHT_MASK;
        if (weight > maxWeight) {
          break;
        }
        double score = weight < minWeight ? 0 : score(left) + score(leaf.sum - left);
        if (score > best) {
          best = score;
          leaf.column = columns[c];
          leaf.bin = bin;
          leaf.leftSum = left;
        }
      }
    }
    leaf.gain = best - whole;
  }
}
