package io.swarmcast.structural;

import io.swarmcast.covariate.Predictor;
import io.swarmcast.series.Periods;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.util.List;

/** A term that comes from a covariate, an event or the calendar. An unknown value has no effect. */
public sealed interface Effect extends Term {
  /** The covariate or the event; empty for the calendar. */
  String name();

  @Override
  default String family() {
    return "effect of " + name();
  }

  private static void writeColumn(double[] values, int column, Cells cells) {
    for (int row = 0; row < values.length; row++) {
      if (values[row] != 0 && !Double.isNaN(values[row])) {
        cells.put(row, column, values[row]);
      }
    }
  }

  /**
   * In proportion to a number on its {@link Driver}'s scale, some steps earlier. With several lags
   * it is a carry-over, which fades from the first to the last.
   */
  record Line(String name, Driver.Scale scale, int firstLag, int lastLag) implements Effect {
    /** What is left of a carry-over after each step. Single lags make up for any other rate. */
    private static final double KEPT = 0.6;

    @Override
    public int columns() {
      return 1;
    }

    @Override
    public void write(Stretch stretch, Cells cells) {
      double[] sum = new double[stretch.size()];
      double[] weights = Vectors.of(lastLag - firstLag + 1, lag -> StrictMath.pow(KEPT, lag));
      for (int lag = firstLag; lag <= lastLag; lag++) {
        double share = weights[lag - firstLag] / Moments.sum(weights);
        Vectors.add(sum, share, stretch.scaled(name, scale, lag));
      }
      writeColumn(sum, 0, cells);
    }
  }

  /** Any curve in a number: a ramp between each two of its {@link Driver}'s knots. */
  record Curve(String name, Driver.Scale scale, int lag) implements Effect {
    @Override
    public int columns() {
      return Driver.PIECES;
    }

    @Override
    public void write(Stretch stretch, Cells cells) {
      double[] knots = stretch.driver(name, scale).map(Driver::knots).orElse(new double[0]);
      double[] values = stretch.scaled(name, scale, lag);
      // So that the curve is 0 at the usual value, and a wide piece may climb further.
      double[] heights =
          Vectors.map(
              Vectors.differences(knots, 1),
              width -> width > 0 ? 1 / Math.sqrt(width * (knots[Driver.PIECES] - knots[0])) : 0);
      for (int row = 0; row < values.length; row++) {
        for (int piece = 0; piece < heights.length; piece++) {
          double climbed =
              Vectors.clamp(values[row], knots[piece], knots[piece + 1])
                  - Vectors.clamp(0, knots[piece], knots[piece + 1]);
          if (climbed != 0) {
            cells.put(row, piece, climbed * heights[piece]);
          }
        }
      }
    }
  }

  /** One value for each of a covariate's labels, some steps earlier. */
  record Labels(String name, List<Predictor> labels, int lag) implements Effect {
    @Override
    public int columns() {
      return labels.size();
    }

    @Override
    public void write(Stretch stretch, Cells cells) {
      double[][] flags = stretch.reader(lag).read(labels);
      for (int row = 0; row < stretch.size(); row++) {
        for (int label = 0; label < flags.length; label++) {
          if (flags[label][row] == 1) {
            cells.put(row, label, 1);
          }
        }
      }
    }
  }

  /** An event, the days around it, or something in the calendar. */
  record Dated(Predictor predictor) implements Effect {
    @Override
    public String name() {
      return predictor.name();
    }

    @Override
    public int columns() {
      return 1;
    }

    @Override
    public void write(Stretch stretch, Cells cells) {
      writeColumn(stretch.reader(0).read(predictor, List.of()), 0, cells);
    }
  }

  /** How many of each weekday a month has, beyond the usual. */
  record Weekdays() implements Effect {
    @Override
    public String name() {
      return "";
    }

    @Override
    public int columns() {
      return 7;
    }

    @Override
    public void write(Stretch stretch, Cells cells) {
      Periods periods = stretch.periods();
      for (int row = 0; row < periods.size(); row++) {
        int first = LocalDate.ofEpochDay(periods.firstDays()[row]).getDayOfWeek().getValue() - 1;
        int odd = periods.days(row) % 7;
        for (int day = 0; day < 7; day++) {
          cells.put(row, day, (Math.floorMod(day - first, 7) < odd ? 1 : 0) - odd / 7.0);
        }
      }
    }
  }
}
