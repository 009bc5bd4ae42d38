package io.swarmcast.core;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;

/** Writes numbers alike on every JDK and in every locale. */
public final class Decimals {
  private Decimals() {}

  /** The shortest digits that read back as the same value; empty for NaN. */
  public static String exact(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    // Double.toString changed its digits in JDK 19.
    String shortest = NumberOutput.toString(value, true);
    double size = Math.abs(value);
    if (size >= 1e-3 && size < 1e7) {
      return shortest.endsWith(".0") ? shortest.substring(0, shortest.length() - 2) : shortest;
    }
    return size == 0 || (size >= 1e-7 && size < 1e16)
        ? new BigDecimal(shortest).stripTrailingZeros().toPlainString()
        : shortest;
  }

  /** In seconds, as a setting takes it: "1.5s". */
  public static String seconds(Duration time) {
    return exact(time.toMillis() / 1e3) + "s";
  }

  /** Rounded to some significant digits, for people. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? exact(
            new BigDecimal(value)
                .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                .doubleValue())
        : "";
  }
}
