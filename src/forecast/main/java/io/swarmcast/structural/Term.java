package io.swarmcast.structural;

/**
 * Some columns of the regression that share one penalty, such as the weekdays. Terms are plain
 * values, so equal terms of two series mean the same, and one series can borrow another's.
 */
public sealed interface Term permits Term.Ramps, Season, Effect {
  /** Takes the cells that are not zero, row by row. */
  interface Cells {
    void put(int row, int column, double value);
  }

  int columns();

  /** Terms of one family are borrowed together. Empty for those that are never borrowed. */
  String family();

  void write(Stretch stretch, Cells cells);

  /**
   * A part of the level: ramps from 0 to 1, one after another between two positions. One ramp is a
   * straight trend, a steep one is a step, and many under one penalty are a random walk.
   */
  record Ramps(long from, long to, int columns) implements Term {
    @Override
    public String family() {
      return "";
    }

    @Override
    public void write(Stretch stretch, Cells cells) {
      for (int row = 0; row < stretch.size(); row++) {
        double climbed = (double) (stretch.position(row) - from) * columns / (to - from);
        for (int ramp = 0; ramp < columns && ramp < climbed; ramp++) {
          cells.put(row, ramp, Math.min(1, climbed - ramp));
        }
      }
    }
  }
}
