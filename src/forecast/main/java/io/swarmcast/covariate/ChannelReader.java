package io.swarmcast.covariate;

import io.swarmcast.series.Covariate;
import io.swarmcast.series.Event;
import io.swarmcast.series.History;
import io.swarmcast.series.Periods;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@link Channel}s at some positions of a history, which may lie beyond its end. An unknown
 * value is NaN.
 */
public final class ChannelReader {
  private final History history;
  private final int from;
  private final int to;
  private @Nullable Periods periods;

  public ChannelReader(History history, int from, int to) {
    this.history = history;
    this.from = from;
    this.to = to;
  }

  /** The list tells which labels are known: one that has no channel in it is an unknown value. */
  public double[][] read(List<Channel> channels) {
    return channels.stream().map(channel -> read(channel, channels)).toArray(double[][]::new);
  }

  public double[] read(Channel channel, List<Channel> all) {
    return channel.isColumn() ? column(channel, all) : dated(channel);
  }

  private double[] column(Channel channel, List<Channel> all) {
    double[] values = new double[to - from];
    Covariate column =
        history
            .covariates()
            .named(channel.name())
            .filter(
                found -> found.categories().isEmpty() == (channel.kind() == Channel.Kind.NUMBER))
            .orElse(null);
    if (column == null) {
      Arrays.fill(values, Double.NaN);
      return values;
    }
    double[] byCode =
        column.categories().stream()
            .mapToDouble(
                label ->
                    label.equals(channel.label())
                        ? 1
                        : all.contains(
                                new Channel(Channel.Kind.CATEGORY, channel.name(), label, 0, 0))
                            ? 0
                            : Double.NaN)
            .toArray();
    for (int t = from; t < to; t++) {
      double value = history.covariates().at(column, t);
      values[t - from] = byCode.length == 0 || Double.isNaN(value) ? value : byCode[(int) value];
    }
    return values;
  }

  /** One step wider on each side, to see where months change. */
  private Periods periods() {
    if (periods == null) {
      periods = Periods.of(history.timeline(), from - 1, to + 1);
    }
    return periods;
  }

  private double[] dated(Channel channel) {
    double[] values = new double[to - from + 2];
    if (!history.timeline().isDated()) {
      return new double[to - from];
    }
    Periods steps = periods();
    if (channel.kind() == Channel.Kind.EVENT) {
      for (Event event : history.covariates().events()) {
        if (channel.name().isEmpty() || event.name().equals(channel.name())) {
          steps.addOverlap(
              (channel.from() > 0 ? event.last() : event.first()).toEpochDay() + channel.from(),
              (channel.to() < 0 ? event.first() : event.last()).toEpochDay() + channel.to(),
              values);
        }
      }
      // Two events on one day are not twice the event.
      Arrays.setAll(values, t -> steps.days(t) == 1 ? Math.min(1, values[t]) : values[t]);
    } else {
      for (int t = 1; t < values.length - 1; t++) {
        LocalDate day = LocalDate.ofEpochDay(steps.firstDays()[t]);
        boolean holds =
            channel.kind() == Channel.Kind.DATE
                ? day.getMonthValue() == channel.from() && day.getDayOfMonth() == channel.to()
                : day.getMonthValue()
                    != LocalDate.ofEpochDay(steps.firstDays()[channel.from() == 0 ? t - 1 : t + 1])
                        .getMonthValue();
        values[t] = holds ? 1 : 0;
      }
    }
    return Arrays.copyOfRange(values, 1, values.length - 1);
  }
}
