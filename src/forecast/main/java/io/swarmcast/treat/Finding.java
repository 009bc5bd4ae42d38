package io.swarmcast.treat;

import io.swarmcast.core.Settings;
import io.swarmcast.series.History;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Something that was recognised in a history.
 *
 * @param from the time of its first step, and {@code to} of its last; empty where it has none
 * @param size the new level over the old one, the growth for each step, or the share of steps that
 *     are closed; else NaN
 */
public record Finding(Kind kind, String from, String to, double size) {
  /** Each has a setting under {@code treat}. */
  public enum Kind {
    LAUNCH,
    DISCONTINUED,
    STOCK_OUT,
    CLOSED,
    DEAD_SEASON,
    LEVEL_SHIFT,
    SHOCK,
    GROWTH,
    PARTIAL_LAST,
    LAST_SPIKE,
    COUNTER;

    /** False for those that are looked for again at each origin. */
    public boolean isFittedOnce() {
      return this == LAUNCH || this == CLOSED || this == DEAD_SEASON || this == GROWTH;
    }

    public String setting() {
      return "treat." + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Those that the settings leave on. */
    public static List<Kind> enabled(Settings settings) {
      return Stream.of(values()).filter(kind -> settings.flag(kind.setting())).toList();
    }
  }

  /** {@code end} is the position after its last step. */
  static Finding at(Kind kind, History history, int first, int end, double size) {
    return new Finding(
        kind, history.timeline().label(first), history.timeline().label(end - 1L), size);
  }

  static Finding throughout(Kind kind, double size) {
    return new Finding(kind, "", "", size);
  }
}
