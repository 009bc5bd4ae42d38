package io.swarmcast.spark;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.core.setting.SettingCatalog;
import io.swarmcast.job.JobSpec;
import io.swarmcast.method.catalog.Variant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a job of the options that came with a Dataset. */
final class SparkOptions {
  private static final List<String> OWN = List.of("method", "methods", "preset");

  /** Each needs all series in one place, or a clock or a file that Spark does not give. */
  private static final List<Setting<?>> LACKING =
      List.of(
          JobSettings.HIERARCHY,
          JobSettings.KEEP_MODEL,
          JobSettings.EXPLAIN,
          JobSettings.PATHS,
          JobSettings.WORKBOOK,
          JobSettings.TIME_LIMIT,
          InputSettings.AGGREGATE);

  private SparkOptions() {}

  static JobSpec spec(JobSpec.Kind kind, int horizon, Map<String, ?> options, String[] columns) {
    Map<String, String> given = new TreeMap<>();
    options.forEach((name, value) -> given.put(name.replace('_', '-'), textOf(value)));
    Settings settings =
        given.containsKey("preset")
            ? Settings.defaults().withPreset(given.get("preset"))
            : Settings.defaults();
    Map<String, Setting<?>> byFlag = SettingCatalog.byFlag(SettingCatalog.OF_A_JOB);
    for (Map.Entry<String, String> option : given.entrySet()) {
      if (!OWN.contains(option.getKey())) {
        settings =
            settings.with(
                byFlag.containsKey(option.getKey())
                    ? byFlag.get(option.getKey()).key()
                    : option.getKey(),
                option.getValue(),
                "the options");
      }
    }
    for (Setting<?> setting : LACKING) {
      if (!settings.isDefault(setting)) {
        throw RefusedException.of(
            "the options: %s cannot be used on Spark. Leave it out, or write the rows to a folder and use the command or a cluster.",
            setting.key());
      }
    }
    List<String> methods =
        Variant.split(given.getOrDefault("methods", given.getOrDefault("method", "auto")));
    if (kind == JobSpec.Kind.FORECAST && methods.size() > 1) {
      throw RefusedException.of(
          "the options: the method cannot be %s. Give a forecast one method.",
          Text.quote(String.join(",", methods)));
    }
    settings = withColumn(settings, InputSettings.ID_COLUMN, "unique_id", columns);
    settings = withColumn(settings, InputSettings.TIME_COLUMN, "ds", columns);
    JobSpec spec =
        new JobSpec(
            kind, horizon, methods, withColumn(settings, InputSettings.VALUE_COLUMN, "y", columns));
    spec.check();
    columnsOf(spec.settings())
        .forEach(name -> require(name, columns, "Give the names as the Dataset has them."));
    return spec;
  }

  private static String textOf(@Nullable Object value) {
    return value instanceof Collection<?> items
        ? items.stream().map(String::valueOf).collect(Collectors.joining(","))
        : String.valueOf(value);
  }

  /** No role is guessed, since each executor sees only some of the rows. */
  private static Settings withColumn(
      Settings settings, Setting<List<String>> role, String usual, String[] columns) {
    if (!settings.get(role).isEmpty()) {
      return settings;
    }
    require(
        usual,
        columns,
        "Name the one to use with the option " + requireNonNull(role.flag()).name() + ".");
    return settings.with(role, usual);
  }

  private static void require(String name, String[] columns, String fix) {
    if (!List.of(columns).contains(name)) {
      throw RefusedException.of(
          "the Dataset has no column %s; it has %s. %s",
          Text.quote(name), Text.some(List.of(columns), 12), fix);
    }
  }

  /** Those that the job reads, the ids and the times first. */
  static List<String> columnsOf(Settings settings) {
    return Stream.of(
            InputSettings.ID_COLUMN,
            InputSettings.TIME_COLUMN,
            InputSettings.VALUE_COLUMN,
            InputSettings.KNOWN,
            InputSettings.PAST,
            InputSettings.STATIC)
        .flatMap(role -> settings.get(role).stream())
        .distinct()
        .toList();
  }
}
