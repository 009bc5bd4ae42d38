package io.swarmcast.plugin;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.core.setting.SettingCatalog;
import io.swarmcast.core.setting.ValueType;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** A plug-in with the settings of a job, as a value that any node can call. */
public record PluginCall(PluginName plugin, Map<String, Double> parameters, long limitMillis) {
  private record Given(PluginCall call, long seed) implements Fitting {
    @Override
    public double parameter(String name) {
      Double value = call.parameters.get(name);
      if (value == null) {
        throw RefusedException.of(
            "it has no parameter %s. List it in parameters().", Text.quote(name));
      }
      return value;
    }
  }

  public static PluginCall of(TrainedPlugin plugin, Settings settings) {
    Map<String, Double> values = new TreeMap<>();
    plugin
        .parameters()
        .forEach(one -> values.put(one.name(), settings.get(settingOf(plugin, one))));
    return new PluginCall(PluginName.of(plugin), values, UserCode.limitOf(settings));
  }

  public static String keyOf(String plugin, Parameter parameter) {
    return SettingCatalog.OF_A_PLUGIN + plugin + "." + parameter.name();
  }

  private static Setting<Double> settingOf(TrainedPlugin plugin, Parameter parameter) {
    return new Setting<>(
        keyOf(plugin.name(), parameter),
        ValueType.number(parameter.least(), parameter.most()),
        Decimals.exact(parameter.byDefault()),
        "",
        null);
  }

  private static List<Setting<Double>> settingsOf(TrainedPlugin plugin) {
    return plugin.parameters().stream().map(one -> settingOf(plugin, one)).toList();
  }

  /** The setting with a key, whether a plug-in or Swarmcast declares it. */
  public static Setting<?> setting(String key, String origin) {
    if (!key.startsWith(SettingCatalog.OF_A_PLUGIN)) {
      return Settings.declared(key, origin);
    }
    List<Setting<Double>> all =
        Plugins.all(TrainedPlugin.class).stream()
            .flatMap(plugin -> settingsOf(plugin).stream())
            .toList();
    return all.stream()
        .filter(one -> one.key().equals(key))
        .findFirst()
        .orElseThrow(
            () ->
                RefusedException.of(
                    "%s: no plug-in here has the setting %s. %s",
                    origin,
                    Text.quote(key),
                    all.isEmpty()
                        ? "Add the plug-in, or leave it out."
                        : "Did you mean "
                            + Text.nearest(key, all.stream().map(Setting::key).toList())
                            + "?"));
  }

  /** Runs a fit under the time limit, and gives a copy of its model. */
  public double[] fit(Function<Fitting, double[]> fit, Seed seed, Runnable checkpoint) {
    return UserCode.call(
        "the plug-in " + plugin.name(),
        () -> fit.apply(new Given(this, seed.value())).clone(),
        limitMillis,
        checkpoint);
  }
}
