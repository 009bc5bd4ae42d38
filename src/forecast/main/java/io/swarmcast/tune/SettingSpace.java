package io.swarmcast.tune;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.OptimiseSettings;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.core.setting.SettingCatalog;
import io.swarmcast.core.setting.ValueType;
import io.swarmcast.method.catalog.Variant;
import io.swarmcast.optimise.Dimension;
import io.swarmcast.optimise.Space;
import io.swarmcast.plugin.PluginCall;
import io.swarmcast.stats.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The settings that tuning may vary, as a space for the optimiser.
 *
 * @param base the settings in use, which each candidate changes
 */
public record SettingSpace(Space space, Settings base) {
  private static final String ORIGIN = "space";
  private static final int MAX_SETTINGS = 50;
  private static final int MAX_OPTIONS = 50;
  private static final Pattern RANGE = Pattern.compile("([^|]*?)\\.\\.([^|]*)");

  /** A range whose ends differ by this factor is searched by ratios. */
  private static final double WIDE = 10;

  /** More digits would only fit noise, and make the file hard to read. */
  private static final int DIGITS = 3;

  /** Those of a whole job that shape its forecasts. */
  private static final List<Setting<?>> OF_THE_JOB =
      List.of(
          JobSettings.SEASON,
          JobSettings.MAX_HISTORY,
          JobSettings.ALLOW_NEGATIVE,
          JobSettings.HOLIDAYS,
          JobSettings.RECONCILE);

  public static SettingSpace of(String method, Settings settings) {
    String given = settings.get(OptimiseSettings.TUNE_SPACE);
    Map<String, String> all =
        Variant.assignments(given.isBlank() ? UsualSpaces.of(method, settings) : given, ORIGIN);
    if (all.size() > MAX_SETTINGS) {
      throw RefusedException.of(
          "the space has %d settings. Give at most %d.", all.size(), MAX_SETTINGS);
    }
    Space space = Space.empty();
    for (Map.Entry<String, String> one : all.entrySet()) {
      if (!isTunable(one.getKey())) {
        throw RefusedException.of(
            "space: %s says nothing of how a method forecasts, so it cannot be tuned. Give a setting of a method or a learner, such as lags.count.",
            one.getKey());
      }
      space =
          space.with(
              dimensionOf(PluginCall.setting(one.getKey(), ORIGIN), one.getValue(), settings));
    }
    return new SettingSpace(space, settings);
  }

  public static boolean isTunable(String key) {
    return key.startsWith(SettingCatalog.OF_A_PLUGIN)
        || Stream.concat(SettingCatalog.OF_METHODS.stream(), OF_THE_JOB.stream())
            .anyMatch(setting -> setting.key().equals(key));
  }

  private static Dimension dimensionOf(Setting<?> setting, String text, Settings settings) {
    Matcher range = RANGE.matcher(text);
    List<String> values =
        (range.matches()
                ? Stream.of(range.group(1), range.group(2))
                : Stream.of(text.split("\\|", -1)))
            .map(ValueType::plain)
            .toList();
    if (values.size() < 2 || values.size() > MAX_OPTIONS) {
      throw RefusedException.of(
          "space: %s cannot vary over %s. Give a range such as 2..10, or 2 to %d values such as a|b|c; --set fixes one value.",
          setting.key(), Text.quote(text), MAX_OPTIONS);
    }
    values.forEach(value -> settings.with(setting.key(), value, ORIGIN).get(setting));
    if (!range.matches()) {
      return new Dimension.Choice(setting.key(), values);
    }
    ValueType<Double> number = ValueType.number(-1e9, 1e9);
    double[] ends =
        values.stream()
            .mapToDouble(
                end ->
                    number
                        .parse(end)
                        .orElseThrow(
                            () ->
                                RefusedException.of(
                                    "space: %s cannot range over %s, whose ends are not two numbers. List its values, as in a|b|c.",
                                    setting.key(), Text.quote(text))))
            .toArray();
    boolean whole =
        setting
            .type()
            .parse(Decimals.exact(ends[0] + Math.min(0.5, (ends[1] - ends[0]) / 2)))
            .isEmpty();
    return new Dimension.Range(
        setting.key(), ends[0], ends[1], whole, ends[0] > 0 && ends[1] >= WIDE * ends[0]);
  }

  /** What the settings in use have for each key of the space. */
  Map<String, String> defaults() {
    Map<String, String> values = new LinkedHashMap<>();
    space
        .dimensions()
        .forEach(one -> values.put(one.name(), base.text(PluginCall.setting(one.name(), ORIGIN))));
    return values;
  }

  /**
   * Where the search takes the defaults to be: in the middle, for one that the space does not hold.
   */
  double[] positionOfDefaults() {
    Map<String, String> defaults = defaults();
    return space.dimensions().stream()
        .mapToDouble(one -> one.shareOf(requireNonNull(defaults.get(one.name()))).orElse(0.5))
        .toArray();
  }

  Map<String, String> valuesAt(double[] position) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int at = 0; at < position.length; at++) {
      Dimension dimension = space.dimensions().get(at);
      double value = dimension.valueAt(position[at]);
      values.put(
          dimension.name(),
          dimension instanceof Dimension.Range range && !range.whole()
              ? Decimals.exact(
                  Vectors.clamp(
                      Double.parseDouble(Decimals.rounded(value, DIGITS)),
                      range.least(),
                      range.most()))
              : dimension.shown(value).toString());
    }
    return values;
  }

  /** Those of some values that differ from the settings in use. */
  Map<String, String> changesIn(Map<String, String> values) {
    Map<String, String> changes = new LinkedHashMap<>(values);
    defaults().forEach(changes::remove);
    return changes;
  }

  /** As {@code --space} has it, with an entry for each setting. */
  public List<String> written() {
    return space.dimensions().stream()
        .map(
            one ->
                one.name()
                    + "="
                    + (one instanceof Dimension.Range range
                        ? Decimals.exact(range.least()) + ".." + Decimals.exact(range.most())
                        : String.join("|", ((Dimension.Choice) one).options())))
        .toList();
  }

  static Settings changed(Settings settings, Map<String, String> changes) {
    return settings.withEach(changes, "the candidate");
  }
}
