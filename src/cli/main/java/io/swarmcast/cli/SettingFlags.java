package io.swarmcast.cli;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.Flag;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.core.setting.SettingCatalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Gathers the settings of a call: the defaults, then the preset, {@code --config}, {@code --set}
 * and flags.
 */
final class SettingFlags {
  private static final Map<String, Setting<?>> BY_FLAG = SettingCatalog.byFlag(SettingCatalog.ALL);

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
      description = "A file of settings; docs/settings.md lists them.")
  @Nullable Path config;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "One setting; may be repeated.")
  List<String> assignments = new ArrayList<>();

  /** Adds the flags that the settings declare for a command. */
  static CommandLine addTo(CommandLine command) {
    for (Setting<?> setting : BY_FLAG.values()) {
      Flag flag = requireNonNull(setting.flag());
      if (flag.isOfferedBy(command.getCommandName())) {
        boolean plain = List.of("", "none", "auto", "false").contains(setting.byDefault());
        String help = setting.help() + (plain ? "" : " Default: " + setting.byDefault() + ".");
        OptionSpec.Builder option = OptionSpec.builder("--" + flag.name()).paramLabel(flag.label());
        option.type(
            flag.label().isEmpty()
                ? boolean.class
                : flag.label().contains("=") ? String[].class : String.class);
        command.getCommandSpec().addOption(option.description(help.replace("%", "%%")).build());
      }
    }
    return command;
  }

  boolean has(String flag) {
    return command.commandLine().getParseResult().hasMatchedOption(flag);
  }

  String valueOf(String flag) {
    return command.commandLine().getParseResult().matchedOptionValue(flag, "");
  }

  Settings settings() {
    Settings settings =
        preset == null ? Settings.defaults() : Settings.defaults().withPreset(preset);
    settings = config == null ? settings : settings.withFile(config);
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      if (parts.length < 2) {
        String fix = " has no value. Write key=value, as in --set pso.particles=30.";
        throw new RefusedException("--set " + Text.quote(assignment) + fix);
      }
      settings = settings.with(parts[0].strip(), parts[1], "--set");
    }
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      Setting<?> setting = BY_FLAG.get(option.longestName().substring("--".length()));
      if (setting != null) {
        // A flag that names a file for a result turns that result on.
        Object value = option.type() == Path.class ? true : option.getValue();
        settings =
            settings.with(
                setting.key(),
                value instanceof String[] repeated ? List.of(repeated) : value,
                option.longestName());
      }
    }
    return settings;
  }
}
