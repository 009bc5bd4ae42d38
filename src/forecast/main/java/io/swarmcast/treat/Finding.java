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
 */
public record Finding(Kind kind, String from, String to, double size) {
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
    COUNTER(MethodSettings.TREAT_COUNTER);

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
        kind, history.timeline().label(first), history.timeline().label(end - 1L), size);
  }

  static Finding throughout(Kind kind, double size) {
    return new Finding(kind, "", "", size);
  }
}
