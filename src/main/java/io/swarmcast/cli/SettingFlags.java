package io.swarmcast.cli;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Gathers the settings of a call: the defaults, then the preset, {@code --config}, {@code --set}
 * and flags.
 */
final class SettingFlags {
  /** Flags that are short for a setting. Any command may declare them. */
  private static final Map<String, String> SHORTHANDS =
      Map.ofEntries(
          Map.entry("--season", "season"),
          Map.entry("--seed", "seed"),
          Map.entry("--level", "level"),
          Map.entry("--time-limit", "time-limit"),
          Map.entry("--threads", "engine.threads"),
          Map.entry("--windows", "evaluate.windows"),
          Map.entry("--step", "evaluate.step"),
          Map.entry("--repeats", "evaluate.repeats"),
          Map.entry("--test-fraction", "evaluate.test-fraction"),
          Map.entry("--id-column", "input.id-column"),
          Map.entry("--time-column", "input.time-column"),
          Map.entry("--value-column", "input.value-column"),
          Map.entry("--date-format", "input.date-format"),
          Map.entry("--frequency", "input.frequency"),
          Map.entry("--decimal", "input.decimal"),
          Map.entry("--encoding", "input.encoding"),
          Map.entry("--sheet", "input.sheet"));

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "A paper's settings: bao2013 or an2015.")
  @Nullable String preset;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A file of settings; see conf/swarmcast.conf.")
  @Nullable Path config;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "One setting; may be repeated.")
  List<String> assignments = new ArrayList<>();

  Settings settings() {
    Settings settings =
        preset == null ? Settings.defaults() : Settings.defaults().withPreset(preset);
    settings = config == null ? settings : settings.withFile(config);
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      if (parts.length < 2) {
        throw new RefusedException(
            "--set "
                + Text.quote(assignment)
                + " has no value. Write key=value, as in --set pso.particles=30.");
      }
      settings = settings.with(parts[0].strip(), parts[1], "--set");
    }
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      String key = SHORTHANDS.get(option.longestName());
      if (key != null) {
        settings = settings.with(key, option.<Object>getValue(), option.longestName());
      }
    }
    return settings;
  }
}
