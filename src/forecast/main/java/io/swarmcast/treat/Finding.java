package io.swarmcast.treat;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.series.History;
import java.util.List;
import java.util.stream.Stream;

/**
 * An irregularity that was found in a history, such as a level shift or a stock-out.
 *
 * @param from the time of its first step, and {@code to} of its last; empty where it has none
 * @param size the new level over the old one, the growth for each step, or the share of steps that
 *     are closed; else NaN
 * @param subject the covariates, events or zone that it comes from; else empty
 * @param age how many steps ago it ended; -1 if it has no time
 */
public record Finding(Kind kind, String from, String to, double size, String subject, int age) {
  /** The kinds of irregularity. Each has a setting under {@code treat}. */
  public enum Kind {
    LAUNCH(MethodSettings.TREAT_LAUNCH),
    DISCONTINUED(MethodSettings.TREAT_DISCONTINUED),
    STOCK_OUT(MethodSettings.TREAT_STOCK_OUT),
    CLOSED(MethodSettings.TREAT_CLOSED),
    DEAD_SEASON(MethodSettings.TREAT_DEAD_SEASON),
    LEVEL_SHIFT(MethodSettings.TREAT_LEVEL_SHIFT),
    SHOCK(MethodSettings.TREAT_SHOCK),
    GROWTH(MethodSettings.TREAT_GROWTH),
    PARTIAL_LAST(MethodSettings.TREAT_PARTIAL_LAST),
    LAST_SPIKE(MethodSettings.TREAT_LAST_SPIKE),
    COUNTER(MethodSettings.TREAT_COUNTER),
    CLOCK_CHANGE(MethodSettings.TREAT_CLOCK_CHANGE);

    @SuppressWarnings("ImmutableEnumChecker") // A setting never changes.
    private final Setting<Boolean> setting;

    Kind(Setting<Boolean> setting) {
      this.setting = setting;
    }

    /** True if it is found once, at the fit; the others are looked for again at each origin. */
    public boolean isFittedOnce() {
      return this == LAUNCH || this == CLOSED || this == DEAD_SEASON || this == GROWTH;
    }

    public String setting() {
      return setting.key();
    }

    /** Those that the settings leave on. */
    public static List<Kind> enabled(Settings settings) {
      return Stream.of(values()).filter(kind -> settings.get(kind.setting)).toList();
    }
  }

  /** {@code end} is the position after its last step. */
  static Finding at(Kind kind, History history, int first, int end, double size) {
    return new Finding(
        kind,
        history.timeline().label(first),
        history.timeline().label(end - 1L),
        size,
        "",
        history.length() - end);
  }

  static Finding throughout(Kind kind, double size) {
    return new Finding(kind, "", "", size, "", -1);
  }

  /** A change of the clocks, at a step of the horizon, that only a guess at the zone expects. */
  public static Finding guessedChange(LocalClock clock, History history, int step) {
    String time = history.timeline().label((long) history.length() + step);
    return new Finding(Kind.CLOCK_CHANGE, time, time, Double.NaN, clock.zone(), 0);
  }
}
