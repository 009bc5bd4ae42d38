package io.swarmcast.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.model.Spread;
import io.swarmcast.series.Bounds;
import org.junit.jupiter.api.Test;

/** Mixtures of two readings, on a distribution that is even from 90 to 110. */
class ReadingsTest {
  private static double quantile(double alternative, double share, boolean certain) {
    Prediction prediction =
        new Prediction(
            new double[] {100},
            new double[] {1},
            Spread.UNKNOWN,
            new double[] {alternative},
            null,
            Bounds.NONE,
            Double.NaN);
    return Readings.mixed(
        prediction, Tail.at(share), tail -> new double[] {certain ? 100 : 90 + 20 * tail.share()})[
        0];
  }

  @Test
  void aFifthOfTheMassLiesAroundTheOtherReading() {
    assertThat(quantile(50, 0.1, false)).isCloseTo(50, within(0.01));
    assertThat(quantile(50, 0.6, false)).isCloseTo(100, within(0.01));
    assertThat(quantile(200, 0.4, false)).isCloseTo(100, within(0.01));
    assertThat(quantile(200, 0.95, false)).isCloseTo(205, within(0.01));
  }

  @Test
  void readingsThatOverlapAddTheirShares() {
    // At 105, three quarters of the first and a quarter of the second: 0.6 + 0.05.
    assertThat(quantile(110, 0.65, false)).isCloseTo(105, within(0.01));
  }

  @Test
  void aCertainReadingKeepsItsExactValue() {
    assertThat(quantile(150, 0.5, true)).isEqualTo(100);
    assertThat(quantile(150, 0.9, true)).isCloseTo(150, within(1e-9));
  }
}
