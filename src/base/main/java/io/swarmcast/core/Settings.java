package io.swarmcast.core;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.core.setting.SettingCatalog;
import io.swarmcast.core.setting.ValueType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * An immutable set of settings, such as {@code Settings.defaults().with("pso.particles", 30)}.
 * docs/settings.md lists every key with its default; any other key is refused.
 */
@PublicApi
public final class Settings {
  private static final String ROOT = "swarmcast.";
  private static final String CONNECTIONS = "connections.";

  private static final List<String> PRESETS =
      List.of("bao2013", "ben-taieb2009", "an2015", "bergmeir2012");
  private static final Map<String, Setting<?>> DECLARED =
      SettingCatalog.ALL.stream().collect(Collectors.toMap(Setting::key, setting -> setting));

  /** A value as it was written, and where, for the sake of a refusal. */
  private record Given(String text, String origin) {}

  private final Map<String, Given> givenByKey;

  private Settings(Map<String, Given> givenByKey) {
    this.givenByKey = givenByKey;
  }

  public static Settings defaults() {
    return new Settings(Map.of());
  }

  /** Sets one key. The value is plain text, never HOCON; a list is written with commas. */
  public Settings with(String key, Object value) {
    return with(key, value, "setting");
  }

  @Internal
  public Settings with(Setting<?> setting, Object value) {
    return with(setting.key(), value);
  }

  /** Sets one key, and remembers where it came from for error messages. */
  @Internal
  public Settings with(String key, Object value, String origin) {
    String text =
        value instanceof Collection<?> items
            ? items.stream().map(String::valueOf).collect(Collectors.joining(","))
            : value.toString();
    Map<String, Given> all = new HashMap<>(givenByKey);
    all.put(
        bare(key).startsWith(CONNECTIONS) || bare(key).startsWith(SettingCatalog.OF_A_PLUGIN)
            ? bare(key)
            : declared(key, origin).key(),
        new Given(text, origin));
    return new Settings(all);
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
      throw RefusedException.of(
          "there is no preset %s. Did you mean %s? The presets are %s.",
          Text.quote(name), Text.nearest(name, PRESETS), String.join(", ", PRESETS));
    }
    return withAll(
        ConfigFactory.parseResources(
            Settings.class,
            "/io/swarmcast/conf/" + name + ".conf",
            ConfigParseOptions.defaults().setAllowMissing(false)));
  }

  private Settings withAll(Config overrides) {
    Settings merged = this;
    for (Map.Entry<String, ConfigValue> entry : overrides.entrySet()) {
      ConfigValue value = entry.getValue();
      merged = merged.with(entry.getKey(), value.unwrapped(), value.origin().description());
    }
    return merged;
  }

  private static String bare(String key) {
    return key.startsWith(ROOT) ? key.substring(ROOT.length()) : key;
  }

  /**
   * What is given under {@code connections}, by the rest of its key. The operator names these, so
   * none is declared.
   */
  @Internal
  public Map<String, String> connections() {
    Map<String, String> found = new TreeMap<>();
    givenByKey.forEach(
        (key, given) -> {
          if (key.startsWith(CONNECTIONS)) {
            found.put(key.substring(CONNECTIONS.length()), given.text);
          }
        });
    return found;
  }

  /** The keys that were given for plug-ins. */
  @Internal
  public List<String> pluginKeys() {
    return givenByKey.keySet().stream()
        .filter(key -> key.startsWith(SettingCatalog.OF_A_PLUGIN))
        .sorted()
        .toList();
  }

  @Internal
  public static Setting<?> declared(String key, String origin) {
    String bare = bare(key);
    Setting<?> setting = DECLARED.get(bare);
    if (setting == null) {
      throw RefusedException.of(
          "%s: there is no setting %s. Did you mean %s?",
          origin, Text.quote(key), Text.nearest(bare, DECLARED.keySet()));
    }
    return setting;
  }

  /** A setting's value, or a refusal if what was given is not of its type and range. */
  @Internal
  public <T> T get(Setting<T> setting) {
    ValueType<T> type = setting.type();
    return type.parse(given(setting).text).orElseThrow(() -> refuse(setting, type.expected()));
  }

  /** The value of a setting whose words are the names of an enum's constants. */
  @Internal
  public <E extends Enum<E>> E get(Setting<String> setting, Class<E> type) {
    return constant(get(setting), type);
  }

  /** The constant that a setting writes in lower case with hyphens. */
  @Internal
  public static <E extends Enum<E>> E constant(String word, Class<E> type) {
    return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** The value as text, unchecked. */
  @Internal
  public String text(Setting<?> setting) {
    return ValueType.plain(given(setting).text);
  }

  @Internal
  public boolean isDefault(Setting<?> setting) {
    return text(setting).equals(setting.byDefault());
  }

  private Given given(Setting<?> setting) {
    return givenByKey.getOrDefault(setting.key(), new Given(setting.byDefault(), "the default"));
  }

  /** The settings that shape a result, as text in the order of their keys. */
  @Internal
  public Map<String, String> describe() {
    return ofTheJob(this::text);
  }

  /** The same settings exactly as they were given, so that {@link #with} restores them. */
  @Internal
  public Map<String, String> jobSettings() {
    return ofTheJob(setting -> given(setting).text);
  }

  /**
   * What another node needs to read the job's data as this one would: its settings and the limits,
   * where they were given.
   */
  @Internal
  public Map<String, String> forAnotherNode() {
    Map<String, String> given = new TreeMap<>();
    givenByKey.forEach(
        (key, value) -> {
          if (key.startsWith("limits.")
              || key.startsWith(SettingCatalog.OF_A_PLUGIN)
              || (DECLARED.containsKey(key)
                  && SettingCatalog.OF_A_JOB.contains(DECLARED.get(key)))) {
            given.put(key, value.text);
          }
        });
    return given;
  }

  @Internal
  public static Settings of(Map<String, String> values) {
    return defaults().withEach(values);
  }

  @Internal
  public Settings withEach(Map<String, String> values) {
    return withEach(values, "setting");
  }

  @Internal
  public Settings withEach(Map<String, String> values, String origin) {
    Settings all = this;
    for (Map.Entry<String, String> value : values.entrySet()) {
      all = all.with(value.getKey(), value.getValue(), origin);
    }
    return all;
  }

  private Map<String, String> ofTheJob(Function<Setting<?>, String> value) {
    Map<String, String> all = new TreeMap<>();
    SettingCatalog.OF_A_JOB.forEach(setting -> all.put(setting.key(), value.apply(setting)));
    pluginKeys().forEach(key -> all.put(key, requireNonNull(givenByKey.get(key)).text));
    return all;
  }

  /**
   * The key of a setting that a request may give. Those of the machine, and all that name a path,
   * are refused.
   */
  @Internal
  public static String jobKey(String key, String origin) {
    if (bare(key).startsWith(SettingCatalog.OF_A_PLUGIN)) {
      return bare(key);
    }
    Setting<?> setting = bare(key).startsWith(CONNECTIONS) ? null : declared(key, origin);
    if (setting == null || !SettingCatalog.OF_A_JOB.contains(setting)) {
      throw RefusedException.of(
          "%s: %s is a setting of the service, which a job cannot change. Leave it out.",
          origin, Text.printable(bare(key)));
    }
    return setting.key();
  }

  /** The refusal of a setting's present value. */
  @Internal
  public RefusedException refuse(Setting<?> setting, String expected) {
    return RefusedException.of(
        "%s: %s cannot be %s. Give %s.",
        given(setting).origin, setting.key(), Text.quote(text(setting)), expected);
  }
}
