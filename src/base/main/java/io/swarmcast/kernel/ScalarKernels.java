package io.swarmcast.kernel;

import java.util.Arrays;

/** The kernels in plain Java, for a JVM without the vector module. */
public final class ScalarKernels implements Kernels {

  @Override
  public void addProduct(
      int rows,
      int columns,
      int depth,
      double sign,
      double[] a,
      int aAt,
      int aRowStep,
      int aDepthStep,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int cAt,
      int cStride) {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j += LANES) {
        strip(
            depth,
            sign,
            a,
            aAt + i * aRowStep,
            aDepthStep,
            b,
            bAt + j,
            bStride,
            c,
            cAt + i * cStride + j);
      }
    }
  }

  /** Eight sums at once, so that they hide each other's latency. */
  private static void strip(
      int depth,
      double sign,
      double[] a,
      int aAt,
      int aStep,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int cAt) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    for (int p = 0; p < depth; p++, aAt += aStep, bAt += bStride) {
      double factor = a[aAt];
      s0 = Math.fma(b[bAt], factor, s0);
      s1 = Math.fma(b[bAt + 1], factor, s1);
      s2 = Math.fma(b[bAt + 2], factor, s2);
      s3 = Math.fma(b[bAt + 3], factor, s3);
      s4 = Math.fma(b[bAt + 4], factor, s4);
      s5 = Math.fma(b[bAt + 5], factor, s5);
      s6 = Math.fma(b[bAt + 6], factor, s6);
      s7 = Math.fma(b[bAt + 7], factor, s7);
    }
    c[cAt] = Math.fma(s0, sign, c[cAt]);
    c[cAt + 1] = Math.fma(s1, sign, c[cAt + 1]);
    c[cAt + 2] = Math.fma(s2, sign, c[cAt + 2]);
    c[cAt + 3] = Math.fma(s3, sign, c[cAt + 3]);
    c[cAt + 4] = Math.fma(s4, sign, c[cAt + 4]);
    c[cAt + 5] = Math.fma(s5, sign, c[cAt + 5]);
    c[cAt + 6] = Math.fma(s6, sign, c[cAt + 6]);
    c[cAt + 7] = Math.fma(s7, sign, c[cAt + 7]);
  }

  @Override
  public void product(
      int rows,
      int columns,
      int depth,
      float[] a,
      int aRowStep,
      int aDepthStep,
      float[] b,
      float[] c) {
    float[] sums = new float[columns];
    float[] row = new float[columns];

    for (int i = 0; i < rows; i++) {
      Arrays.fill(sums, 0);
      for (int p = 0; p < depth; p++) {
        float factor = a[i * aRowStep + p * aDepthStep];
        // The JIT vectorises the loop only if both arrays are read at the same index.
        System.arraycopy(b, p * columns, row, 0, columns);
        for (int j = 0; j < columns; j++) {
          sums[j] = Math.fma(row[j], factor, sums[j]);
        }
      }
      System.arraycopy(sums, 0, c, i * columns, columns);
    }
  }

  @Override
  public void sigmoid(double[] values, double[] slopes, int length) {
    for (int i = 0; i < length; i++) {
      double activation = Sigmoid.of(values[i]);
      values[i] = activation;
      slopes[i] = activation - activation * activation;
    }
  }

  @Override
  public void multiply(
      double[] a, int aAt, double[] b, int bAt, double[] out, int outAt, int length) {
    for (int i = 0; i < length; i++) {
      out[outAt + i] = a[aAt + i] * b[bAt + i];
    }
  }

  @Override
  public void eliminate(double[] data, int at, int stride, int length, double[] factors) {
    for (int i = at; i < at + length; i++) {
      double r0 = data[i] * factors[0];
      double r1 = Math.fma(r0, factors[1], data[i + stride]) * factors[2];
      double r2 =
          Math.fma(r1, factors[4], Math.fma(r0, factors[3], data[i + 2 * stride])) * factors[5];
      double r3 =
          Math.fma(
                  r2,
                  factors[8],
                  Math.fma(r1, factors[7], Math.fma(r0, factors[6], data[i + 3 * stride])))
              * factors[9];
      data[i] = r0;
      data[i + stride] = r1;
      data[i + 2 * stride] = r2;
      data[i + 3 * stride] = r3;
    }
  }
}
