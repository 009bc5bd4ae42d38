package io.swarmcast.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. {@link KernelChoice} loads this class by name, since it cannot
 * link without the incubator module. The methods are few and small, and pass no vector to one
 * another: vector code is very slow until C2 has compiled it, and wherever C2 fails to inline it.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();
  private static final VectorSpecies<Float> FLOATS =
      2 * FloatVector.SPECIES_PREFERRED.length() > FLOAT_COLUMNS
          ? FloatVector.SPECIES_256
          : FloatVector.SPECIES_PREFERRED;
  private static final int FLOAT_WIDTH = FLOATS.length();

  VectorKernels() {
    if (WIDTH < 2) {
      throw new UnsupportedOperationException("this CPU has no vectors of doubles");
    }
  }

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
    for (int j = 0, vectors; j < columns; j += vectors * WIDTH) {
      int remaining = (columns - j) / WIDTH;
      // Two and two are faster than three and one.
      vectors = remaining == 4 ? 2 : Math.min(3, remaining);
      for (int i = 0; i < rows; i += TILE_ROWS) {
        int aTile = aAt + i * aRowStep;
        int cTile = cAt + i * cStride + j;
        if (vectors == 3) {
          tripleTile(
              depth, sign, a, aTile, aRowStep, aDepthStep, b, bAt + j, bStride, c, cTile, cStride);
        } else if (vectors == 2) {
          doubleTile(
              depth, sign, a, aTile, aRowStep, aDepthStep, b, bAt + j, bStride, c, cTile, cStride);
        } else {
          singleTile(
              depth, sign, a, aTile, aRowStep, aDepthStep, b, bAt + j, bStride, c, cTile, cStride);
        }
      }
    }
  }

  /** Four rows by three vectors, held in registers for the whole sum. */
  private static void tripleTile(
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
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector s00 = zero, s01 = zero, s02 = zero;
    DoubleVector s10 = zero, s11 = zero, s12 = zero;
    DoubleVector s20 = zero, s21 = zero, s22 = zero;
    DoubleVector s30 = zero, s31 = zero, s32 = zero;
    for (int p = 0; p < depth; p++, aAt += aDepthStep, bAt += bStride) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, bAt);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, bAt + WIDTH);
      DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, bAt + 2 * WIDTH);
      DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[aAt]);
      s00 = b0.fma(a0, s00);
      s01 = b1.fma(a0, s01);
      s02 = b2.fma(a0, s02);
      DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[aAt + aRowStep]);
      s10 = b0.fma(a1, s10);
      s11 = b1.fma(a1, s11);
      s12 = b2.fma(a1, s12);
      DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[aAt + 2 * aRowStep]);
      s20 = b0.fma(a2, s20);
      s21 = b1.fma(a2, s21);
      s22 = b2.fma(a2, s22);
      DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[aAt + 3 * aRowStep]);
      s30 = b0.fma(a3, s30);
      s31 = b1.fma(a3, s31);
      s32 = b2.fma(a3, s32);
    }
    DoubleVector signs = DoubleVector.broadcast(SPECIES, sign);
    signs.fma(s00, DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    signs.fma(s01, DoubleVector.fromArray(SPECIES, c, cAt + WIDTH)).intoArray(c, cAt + WIDTH);
    signs
        .fma(s02, DoubleVector.fromArray(SPECIES, c, cAt + 2 * WIDTH))
        .intoArray(c, cAt + 2 * WIDTH);
    cAt += cStride;
    signs.fma(s10, DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    signs.fma(s11, DoubleVector.fromArray(SPECIES, c, cAt + WIDTH)).intoArray(c, cAt + WIDTH);
    signs
        .fma(s12, DoubleVector.fromArray(SPECIES, c, cAt + 2 * WIDTH))
        .intoArray(c, cAt + 2 * WIDTH);
    cAt += cStride;
    signs.fma(s20, DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    signs.fma(s21, DoubleVector.fromArray(SPECIES, c, cAt + WIDTH)).intoArray(c, cAt + WIDTH);
    signs
        .fma(s22, DoubleVector.fromArray(SPECIES, c, cAt + 2 * WIDTH))
        .intoArray(c, cAt + 2 * WIDTH);
    cAt += cStride;
    signs.fma(s30, DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    signs.fma(s31, DoubleVector.fromArray(SPECIES, c, cAt + WIDTH)).intoArray(c, cAt + WIDTH);
    signs
        .fma(s32, DoubleVector.fromArray(SPECIES, c, cAt + 2 * WIDTH))
        .intoArray(c, cAt + 2 * WIDTH);
  }

  /** Four rows by two vectors. */
  private static void doubleTile(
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
    DoubleVector left0 = DoubleVector.zero(SPECIES);
    DoubleVector left1 = left0, left2 = left0, left3 = left0;
    DoubleVector right0 = left0, right1 = left0, right2 = left0, right3 = left0;
    for (int p = 0; p < depth; p++, aAt += aDepthStep, bAt += bStride) {
      DoubleVector left = DoubleVector.fromArray(SPECIES, b, bAt);
      DoubleVector right = DoubleVector.fromArray(SPECIES, b, bAt + WIDTH);
      DoubleVector a0 = DoubleVector.broadcast(SPECIES, a[aAt]);
      DoubleVector a1 = DoubleVector.broadcast(SPECIES, a[aAt + aRowStep]);
      DoubleVector a2 = DoubleVector.broadcast(SPECIES, a[aAt + 2 * aRowStep]);
      DoubleVector a3 = DoubleVector.broadcast(SPECIES, a[aAt + 3 * aRowStep]);
      left0 = left.fma(a0, left0);
      right0 = right.fma(a0, right0);
      left1 = left.fma(a1, left1);
      right1 = right.fma(a1, right1);
      left2 = left.fma(a2, left2);
      right2 = right.fma(a2, right2);
      left3 = left.fma(a3, left3);
      right3 = right.fma(a3, right3);
    }
    DoubleVector signs = DoubleVector.broadcast(SPECIES, sign);
    signs.fma(left0, DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    signs.fma(right0, DoubleVector.fromArray(SPECIES, c, cAt + WIDTH)).intoArray(c, cAt + WIDTH);
    cAt += cStride;
    signs.fma(left1, DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    signs.fma(right1, DoubleVector.fromArray(SPECIES, c, cAt + WIDTH)).intoArray(c, cAt + WIDTH);
    cAt += cStride;
    signs.fma(left2, DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    signs.fma(right2, DoubleVector.fromArray(SPECIES, c, cAt + WIDTH)).intoArray(c, cAt + WIDTH);
    cAt += cStride;
    signs.fma(left3, DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    signs.fma(right3, DoubleVector.fromArray(SPECIES, c, cAt + WIDTH)).intoArray(c, cAt + WIDTH);
  }

  /** Four rows by one vector, for the last columns. */
  private static void singleTile(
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
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0, sum2 = sum0, sum3 = sum0;
    for (int p = 0; p < depth; p++, aAt += aDepthStep, bAt += bStride) {
      DoubleVector row = DoubleVector.fromArray(SPECIES, b, bAt);
      sum0 = row.fma(DoubleVector.broadcast(SPECIES, a[aAt]), sum0);
      sum1 = row.fma(DoubleVector.broadcast(SPECIES, a[aAt + aRowStep]), sum1);
      sum2 = row.fma(DoubleVector.broadcast(SPECIES, a[aAt + 2 * aRowStep]), sum2);
      sum3 = row.fma(DoubleVector.broadcast(SPECIES, a[aAt + 3 * aRowStep]), sum3);
    }
    DoubleVector signs = DoubleVector.broadcast(SPECIES, sign);
    signs.fma(sum0, DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    cAt += cStride;
    signs.fma(sum1, DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    cAt += cStride;
    signs.fma(sum2, DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
    cAt += cStride;
    signs.fma(sum3, DoubleVector.fromArray(SPECIES, c, cAt)).intoArray(c, cAt);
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
    for (int j = 0; j < columns; j += 2 * FLOAT_WIDTH) {
      for (int i = 0; i < rows; i += TILE_ROWS) {
        floatTile(depth, a, i * aRowStep, aRowStep, aDepthStep, b, j, c, i * columns + j, columns);
      }
    }
  }

  /** Four rows by two vectors. */
  private static void floatTile(
      int depth,
      float[] a,
      int aAt,
      int aRowStep,
      int aDepthStep,
      float[] b,
      int bAt,
      float[] c,
      int cAt,
      int stride) {
    FloatVector left0 = FloatVector.zero(FLOATS);
    FloatVector left1 = left0, left2 = left0, left3 = left0;
    FloatVector right0 = left0, right1 = left0, right2 = left0, right3 = left0;
    for (int p = 0; p < depth; p++, aAt += aDepthStep, bAt += stride) {
      FloatVector left = FloatVector.fromArray(FLOATS, b, bAt);
      FloatVector right = FloatVector.fromArray(FLOATS, b, bAt + FLOAT_WIDTH);
      FloatVector a0 = FloatVector.broadcast(FLOATS, a[aAt]);
      FloatVector a1 = FloatVector.broadcast(FLOATS, a[aAt + aRowStep]);
      FloatVector a2 = FloatVector.broadcast(FLOATS, a[aAt + 2 * aRowStep]);
      FloatVector a3 = FloatVector.broadcast(FLOATS, a[aAt + 3 * aRowStep]);
      left0 = left.fma(a0, left0);
      right0 = right.fma(a0, right0);
      left1 = left.fma(a1, left1);
      right1 = right.fma(a1, right1);
      left2 = left.fma(a2, left2);
      right2 = right.fma(a2, right2);
      left3 = left.fma(a3, left3);
      right3 = right.fma(a3, right3);
    }
    left0.intoArray(c, cAt);
    right0.intoArray(c, cAt + FLOAT_WIDTH);
    cAt += stride;
    left1.intoArray(c, cAt);
    right1.intoArray(c, cAt + FLOAT_WIDTH);
    cAt += stride;
    left2.intoArray(c, cAt);
    right2.intoArray(c, cAt + FLOAT_WIDTH);
    cAt += stride;
    left3.intoArray(c, cAt);
    right3.intoArray(c, cAt + FLOAT_WIDTH);
  }

  @Override
  public void sigmoid(double[] values, double[] slopes, int length) {
    for (int i = 0; i < length; i += WIDTH) {
      DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
      DoubleVector r =
          DoubleVector.fromArray(SPECIES, values, i)
              .min(DoubleVector.broadcast(SPECIES, Sigmoid.SATURATION))
              .max(DoubleVector.broadcast(SPECIES, -Sigmoid.SATURATION))
              .mul(DoubleVector.broadcast(SPECIES, Sigmoid.SHRINK));
      DoubleVector p =
          DoubleVector.broadcast(SPECIES, Sigmoid.C8)
              .fma(r, DoubleVector.broadcast(SPECIES, Sigmoid.C7))
              .fma(r, DoubleVector.broadcast(SPECIES, Sigmoid.C6))
              .fma(r, DoubleVector.broadcast(SPECIES, Sigmoid.C5))
              .fma(r, DoubleVector.broadcast(SPECIES, Sigmoid.C4))
              .fma(r, DoubleVector.broadcast(SPECIES, Sigmoid.C3))
              .fma(r, DoubleVector.broadcast(SPECIES, Sigmoid.C2))
              .fma(r, one)
              .fma(r, one);
      p = p.mul(p);
      p = p.mul(p);
      p = p.mul(p);
      p = p.mul(p);
      p = p.mul(p);
      DoubleVector activation = one.div(p.fma(p, one));
      activation.intoArray(values, i);
      activation.sub(activation.mul(activation)).intoArray(slopes, i);
    }
  }

  @Override
  public void multiply(
      double[] a, int aAt, double[] b, int bAt, double[] out, int outAt, int length) {
    for (int i = 0; i < length; i += WIDTH) {
      DoubleVector.fromArray(SPECIES, a, aAt + i)
          .mul(DoubleVector.fromArray(SPECIES, b, bAt + i))
          .intoArray(out, outAt + i);
    }
  }

  @Override
  public void eliminate(double[] data, int at, int stride, int length, double[] factors) {
    for (int i = at; i < at + length; i += WIDTH) {
      DoubleVector r0 =
          DoubleVector.fromArray(SPECIES, data, i).mul(DoubleVector.broadcast(SPECIES, factors[0]));
      DoubleVector r1 =
          r0.fma(
                  DoubleVector.broadcast(SPECIES, factors[1]),
                  DoubleVector.fromArray(SPECIES, data, i + stride))
              .mul(DoubleVector.broadcast(SPECIES, factors[2]));
      DoubleVector r2 =
          r0.fma(
              DoubleVector.broadcast(SPECIES, factors[3]),
              DoubleVector.fromArray(SPECIES, data, i + 2 * stride));
      r2 =
          r1.fma(DoubleVector.broadcast(SPECIES, factors[4]), r2)
              .mul(DoubleVector.broadcast(SPECIES, factors[5]));
      DoubleVector r3 =
          r0.fma(
              DoubleVector.broadcast(SPECIES, factors[6]),
              DoubleVector.fromArray(SPECIES, data, i + 3 * stride));
      r3 = r1.fma(DoubleVector.broadcast(SPECIES, factors[7]), r3);
      r3 =
          r2.fma(DoubleVector.broadcast(SPECIES, factors[8]), r3)
              .mul(DoubleVector.broadcast(SPECIES, factors[9]));
      r0.intoArray(data, i);
      r1.intoArray(data, i + stride);
      r2.intoArray(data, i + 2 * stride);
      r3.intoArray(data, i + 3 * stride);
    }
  }
}
