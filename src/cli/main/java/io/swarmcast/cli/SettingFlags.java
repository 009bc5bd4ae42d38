package io.swarmcast.cli;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Shorthands;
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
  /** Flags that are short for a setting of the machine; {@link Shorthands} has those of a job. */
  private static final Map<String, String> OF_THE_MACHINE =
      Map.of(
          "threads",
          "engine.threads",
          "host",
          "service.host",
          "port",
          "service.port",
          "data-dir",
          "service.data-dir",
          "database",
          "service.database");

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "A paper's settings: bao2013, ben-taieb2009, an2015 or bergmeir2012.")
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
      String name = option.longestName().substring("--".length());
      String key = OF_THE_MACHINE.getOrDefault(name, Shorthands.SETTINGS.get(name));
      if (key != null) {
        // A flag that names a file for a result turns that result on.
        settings =
            settings.with(
                key,
                option.type() == Path.class ? true : option.<Object>getValue(),
                option.longestName());
      }
    }
    return settings;
  }
}
