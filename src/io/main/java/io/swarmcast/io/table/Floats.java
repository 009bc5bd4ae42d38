package io.swarmcast.io.table;

import com.fasterxml.jackson.core.io.NumberOutput;

/** For sources that have numbers of single precision. */
public final class Floats {
  private Floats() {}

  /** By its shortest digits, since a cast would make 0.10000000149 of the 0.1 that was meant. */
  public static double widened(float value) {
    return Double.parseDouble(NumberOutput.toString(value, true));
  }
}
