package io.swarmcast.prepare;

import java.time.LocalDate;

/** A reversible change of values. Time counts from the first value that it was fitted on. */
public sealed interface Transform {
  double apply(double value, long time);

  double invert(double value, long time);

  default double[] applyAll(double[] values, long firstTime) {
    double[] changed = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      changed[i] = apply(values[i], firstTime + i);
    }
    return changed;
  }

  /** Subtracts a component that depends on the time alone. */
  sealed interface Additive extends Transform {
    double at(long time);

    @Override
    default double apply(double value, long time) {
      return value - at(time);
    }

    @Override
    default double invert(double value, long time) {
      return value + at(time);
    }
  }

  /** Subtracts an offset and divides by a scale. */
  record Rescale(double offset, double scale) implements Transform {
    @Override
    public double apply(double value, long time) {
      return (value - offset) / scale;
    }

    @Override
    public double invert(double value, long time) {
      return value * scale + offset;
    }
  }

  /**
   * The logarithm, continued below {@code floor} by its tangent, so that a zero in newer data stays
   * finite.
   */
  record Logarithm(double floor) implements Transform {
    @Override
    public double apply(double value, long time) {
      return value >= floor ? StrictMath.log(value) : StrictMath.log(floor) + value / floor - 1;
    }

    @Override
    public double invert(double value, long time) {
      double plain = StrictMath.exp(value);
      return plain >= floor ? plain : (value - StrictMath.log(floor) + 1) * floor;
    }
  }

  /** Takes out a factor for each time. Outside their span, the nearest cycle of them repeats. */
  record Factors(double[] factors, int period, boolean multiplies) implements Transform {
    @Override
    public double apply(double value, long time) {
      return multiplies ? value / at(time) : value - at(time);
    }

    @Override
    public double invert(double value, long time) {
      return multiplies ? value * at(time) : value + at(time);
    }

    private double at(long time) {
      int lastCycle = factors.length - period;
      if (time >= 0 && time < lastCycle) {
        return factors[(int) time];
      }
      int cycle = time < 0 ? 0 : lastCycle;
      return factors[cycle + Math.floorMod(time - cycle, period)];
    }
  }

  /** Subtracts an effect for each day of the month. {@code firstDay} is the epoch day of time 0. */
  record DayOfMonth(long firstDay, double[] effects) implements Additive {
    static final int PLACES = 31;

    /** The last day has the last place, however long its month is. */
    static int place(long epochDay) {
      LocalDate date = LocalDate.ofEpochDay(epochDay);
      return (date.getDayOfMonth() == date.lengthOfMonth() ? PLACES : date.getDayOfMonth()) - 1;
    }

    @Override
    public double at(long time) {
      return effects[place(firstDay + time)];
    }
  }

  /** Subtracts a polynomial in time over {@code span}, given from its constant term up. */
  record Trend(double[] coefficients, int span) implements Additive {
    @Override
    public double at(long time) {
      double sum = 0;
      for (int degree = coefficients.length - 1; degree >= 0; degree--) {
        sum = sum * time / span + coefficients[degree];
      }
      return sum;
    }
  }

  /** Subtracts one index for each place in a cycle. */
  record Season(double[] indices) implements Additive {
    @Override
    public double at(long time) {
      return indices[Math.floorMod(time, indices.length)];
    }
  }
}
