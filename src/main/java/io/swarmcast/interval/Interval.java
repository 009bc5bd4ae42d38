package io.swarmcast.interval;

import io.swarmcast.core.Settings;
import java.util.List;

/** The bounds of a prediction interval at each step. */
public record Interval(double[] lower, double[] upper) {
  /** The levels that a job asks for, as percentages in ascending order. */
  public static List<Double> levels(Settings settings) {
    return settings.text("level").isEmpty()
        ? List.of()
        : settings.numbers("level", 1, 99.99).stream().distinct().sorted().toList();
  }
}
