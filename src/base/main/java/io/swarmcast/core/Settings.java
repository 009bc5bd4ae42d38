package io.swarmcast.core;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An immutable set of settings. Every key and its default stand in {@code reference.conf}, under
 * {@code swarmcast}; any other key is refused.
 */
@PublicApi
public final class Settings {
  private static final String ROOT = "swarmcast";
  private static final List<String> PRESETS =
      List.of("bao2013", "ben-taieb2009", "an2015", "bergmeir2012");
  private static final Pattern DURATION =
      Pattern.compile(
          "(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|sec|seconds?|m|min|minutes?|h|hours?|d|days?)?");
  private static final Pattern OF_THE_MACHINE =
      Pattern.compile("(engine|datasets|limits|service|cluster|kafka|log)\\..*");
  private static final Config DEFAULTS =
      ConfigFactory.parseResources(Settings.class.getClassLoader(), "reference.conf")
          .getConfig(ROOT);
  private static final Set<String> KEYS =
      DEFAULTS.entrySet().stream().map(Map.Entry::getKey).collect(Collectors.toUnmodifiableSet());

  private final Config config;

  private Settings(Config config) {
    this.config = config;
  }

  public static Settings defaults() {
    return new Settings(DEFAULTS);
  }

  /** Sets one key. The value is plain text, never HOCON; a list is written with commas. */
  public Settings with(String key, Object value) {
    return with(key, value, "setting");
  }

  /** Sets one key, and remembers where it came from for error messages. */
  @Internal
  public Settings with(String key, Object value, String origin) {
    String known = known(key, origin);
    String text =
        value instanceof Collection<?> items
            ? items.stream().map(String::valueOf).collect(Collectors.joining(","))
            : value.toString();
    return new Settings(config.withValue(known, ConfigValueFactory.fromAnyRef(text, origin)));
  }

  /** Applies a HOCON file, whose keys may or may not stand inside a {@code swarmcast} block. */
  public Settings withFile(Path file) {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new RefusedException(
          file + ": there is no such settings file to read. Check the path.");
    }
    ConfigParseOptions options = ConfigParseOptions.defaults().setSyntax(ConfigSyntax.CONF);
    try {
      return withAll(ConfigFactory.parseFile(file.toFile(), options).resolve());
    } catch (ConfigException e) {
      throw new RefusedException(e.getMessage() + ". Write one `key = value` on each line.", e);
    }
  }

  /** Applies the settings of a paper, which stand in {@code conf/NAME.conf}. */
  public Settings withPreset(String name) {
    if (!PRESETS.contains(name)) {
      throw new RefusedException(
          Text.format(
              "there is no preset %s. Did you mean %s? The presets are %s.",
              Text.quote(name), Text.nearest(name, PRESETS), String.join(", ", PRESETS)));
    }
    return withAll(
        ConfigFactory.parseResources(
            Settings.class.getClassLoader(), "io/swarmcast/conf/" + name + ".conf"));
  }

  private Settings withAll(Config overrides) {
    Config merged = config;
    for (Map.Entry<String, ConfigValue> entry : overrides.entrySet()) {
      merged =
          merged.withValue(
              known(entry.getKey(), entry.getValue().origin().description()), entry.getValue());
    }
    return new Settings(merged);
  }

  private static String known(String key, String origin) {
    String bare = key.startsWith(ROOT + ".") ? key.substring(ROOT.length() + 1) : key;
    if (!KEYS.contains(bare)) {
      throw new RefusedException(
          Text.format(
              "%s: there is no setting %s. Did you mean %s?",
              origin, Text.quote(key), Text.nearest(bare, KEYS)));
    }
    return bare;
  }

  @Internal
  public String text(String key) {
    return String.join(",", items(key));
  }

  /** The value as it was given, for text in which commas, brackets and spaces matter. */
  @Internal
  public String verbatim(String key) {
    return config.getAnyRef(key) instanceof String given ? given : text(key);
  }

  @Internal
  public long whole(String key, long least, long most) {
    return parseWhole(key, text(key), least, most);
  }

  @Internal
  public int integer(String key, int least, int most) {
    return (int) whole(key, least, most);
  }

  @Internal
  public List<Integer> integers(String key, int least, int most) {
    return items(key).stream().map(item -> (int) parseWhole(key, item, least, most)).toList();
  }

  /** Empty where the setting is {@code auto}. */
  @Internal
  public OptionalInt integerOrAuto(String key, int least, int most) {
    return isAuto(key) ? OptionalInt.empty() : OptionalInt.of(integer(key, least, most));
  }

  @Internal
  public boolean isAuto(String key) {
    return text(key).equals("auto");
  }

  @Internal
  public boolean isNone(String key) {
    return text(key).equals("none");
  }

  @Internal
  public double number(String key, double least, double most) {
    return parseNumber(key, text(key), least, most);
  }

  @Internal
  public List<Double> numbers(String key, double least, double most) {
    return items(key).stream().map(item -> parseNumber(key, item, least, most)).toList();
  }

  /** A time such as 90s, 5m or 1.5h; a bare number is seconds. */
  @Internal
  public Duration duration(String key) {
    Matcher form = DURATION.matcher(text(key));
    if (!form.matches() || Double.parseDouble(form.group(1)) == 0) {
      throw refuse(key, "a time above zero, such as 30s, 5m or 1h");
    }
    String unit = Objects.toString(form.group(2), "s");
    double millis =
        unit.equals("ms")
            ? 1
            : unit.startsWith("s")
                ? 1e3
                : unit.startsWith("m") ? 60e3 : unit.startsWith("h") ? 3_600e3 : 86_400e3;
    return Duration.ofMillis((long) Math.ceil(Double.parseDouble(form.group(1)) * millis));
  }

  @Internal
  public boolean flag(String key) {
    return switch (text(key)) {
      case "true", "on", "yes" -> true;
      case "false", "off", "no" -> false;
      default -> throw refuse(key, "true or false");
    };
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  @Internal
  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    return parseChoice(key, text(key), type);
  }

  @Internal
  public <E extends Enum<E>> List<E> choices(String key, Class<E> type) {
    return items(key).stream().map(item -> parseChoice(key, item, type)).toList();
  }

  /** The settings that shape a result, as text in the order of their keys. */
  @Internal
  public Map<String, String> describe() {
    return ofTheJob(this::text);
  }

  /** The same settings exactly as they were given, so that {@link #with} restores them. */
  @Internal
  public Map<String, String> jobSettings() {
    return ofTheJob(this::verbatim);
  }

  private Map<String, String> ofTheJob(UnaryOperator<String> value) {
    Map<String, String> all = new TreeMap<>();
    KEYS.stream()
        .filter(key -> !OF_THE_MACHINE.matcher(key).matches())
        .forEach(key -> all.put(key, value.apply(key)));
    return all;
  }

  /**
   * The key of a setting that a request may give. Those of the machine, and all that name a path,
   * are refused.
   */
  @Internal
  public static String jobKey(String key, String origin) {
    String known = known(key, origin);
    if (OF_THE_MACHINE.matcher(known).matches()) {
      throw new RefusedException(
          Text.format(
              "%s: %s is a setting of the service, which a job cannot change. Leave it out.",
              origin, known));
    }
    return known;
  }

  /** The refusal of a key's present value. */
  @Internal
  public RefusedException refuse(String key, String expected) {
    return new RefusedException(
        Text.format(
            "%s: %s cannot be %s. Give %s.",
            config.getValue(key).origin().description(), key, Text.quote(text(key)), expected));
  }

  private List<String> items(String key) {
    Object value = config.getAnyRef(key);
    String text =
        value instanceof List<?> list
            ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
            : withoutBrackets(value.toString().strip());
    return text.indexOf(',') < 0
        ? List.of(text.strip())
        : Arrays.stream(text.split(",", -1)).map(String::strip).toList();
  }

  private static String withoutBrackets(String text) {
    return text.startsWith("[") && text.endsWith("]") ? text.substring(1, text.length() - 1) : text;
  }

  private long parseWhole(String key, String text, long least, long most) {
    try {
      long value = Long.parseLong(text);
      if (value >= least && value <= most) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Refused below, in the same words as a number out of range.
    }
    throw refuse(
        key,
        least == Long.MIN_VALUE
            ? "a whole number"
            : Text.format("a whole number from %d to %d", least, most));
  }

  private double parseNumber(String key, String text, double least, double most) {
    try {
      double value = new BigDecimal(text).doubleValue();
      if (value >= least && value <= most) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Refused below, in the same words as a number out of range.
    }
    throw refuse(key, "a number from " + plain(least) + " to " + plain(most));
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private <E extends Enum<E>> E parseChoice(String key, String text, Class<E> type) {
    List<String> names = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      String name = constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
      if (name.equals(text)) {
        return constant;
      }
      names.add(name);
    }
    throw refuse(key, "one of " + String.join(", ", names));
  }
}
