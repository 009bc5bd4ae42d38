package io.swarmcast.structural;

import io.swarmcast.stats.Vectors;

/** A pattern that repeats. A year follows the dates, so no leap day or 53rd week shifts it. */
public sealed interface Season extends Term {
  /** The steps in one cycle. */
  int period();

  @Override
  default String family() {
    return "season " + period();
  }

  static boolean isFamily(String family) {
    return family.startsWith("season ");
  }

  /** Sines and cosines that go round {@code first} to {@code last} times in a cycle. */
  record Waves(int period, int first, int last) implements Season {
    private static final int ANGLES = 5_040;
    private static final double[] SINES =
        Vectors.of(ANGLES, i -> StrictMath.sin(2 * Math.PI * i / ANGLES));

    @Override
    public int columns() {
      return 2 * (last - first + 1);
    }

    @Override
    public void write(Stretch stretch, Cells cells) {
      double[] phases = stretch.phases(period);
      for (int row = 0; row < phases.length; row++) {
        int angle = (int) (phases[row] * ANGLES + 0.5);
        for (int wave = first; wave <= last; wave++) {
          cells.put(row, 2 * (wave - first), SINES[wave * angle % ANGLES]);
          cells.put(row, 2 * (wave - first) + 1, SINES[(wave * angle + ANGLES / 4) % ANGLES]);
        }
      }
    }
  }

  /** A value at each of some even places in the cycle, with straight lines between them. */
  record Places(int period, int columns) implements Season {
    @Override
    public void write(Stretch stretch, Cells cells) {
      double[] phases = stretch.phases(period);
      for (int row = 0; row < phases.length; row++) {
        // The nudge keeps a step that lies on a place from rounding to just before it.
        double at = phases[row] * columns + 1e-9;
        int place = (int) at;
        cells.put(row, place % columns, 1 - (at - place));
        if (at - place > 1e-6) {
          cells.put(row, (place + 1) % columns, at - place);
        }
      }
    }
  }

  /** One value for each of some equal parts of the cycle, such as the days in a week of hours. */
  record Parts(int period, int columns) implements Season {
    @Override
    public void write(Stretch stretch, Cells cells) {
      double[] phases = stretch.phases(period);
      for (int row = 0; row < phases.length; row++) {
        cells.put(row, (int) (phases[row] * columns + 1e-9) % columns, 1);
      }
    }
  }
}
