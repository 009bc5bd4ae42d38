package io.swarmcast.plugin;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.util.List;
import java.util.function.Supplier;

/** How tasks, saved models and nodes refer to a plug-in. */
public record PluginName(String name, int version) {
  public static PluginName of(Plugin plugin) {
    return new PluginName(plugin.name(), plugin.version());
  }

  /** Those of this JVM. */
  public static List<PluginName> all() {
    return Plugins.all(Plugin.class).stream().map(PluginName::of).toList();
  }

  /** Refused by name where it is missing. */
  public <P extends Plugin> P find(Class<P> kind) {
    return Plugins.find(name, kind)
        .filter(plugin -> plugin.version() == version)
        .orElseThrow(() -> new RefusedException(whatToDoWithoutIt()));
  }

  public String whatToDoWithoutIt() {
    return "the plug-in "
        + this
        + " is not here. Register it, or put its jar into the folder that SWARMCAST_PLUGINS names.";
  }

  /** A copy of the values that it gives, which must be so many. */
  public double[] values(int count, Supplier<double[]> call) {
    double[] values;
    try {
      values = call.get().clone();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new UserCode.Failure(
          "the plug-in " + name + " threw " + Text.printable(e.toString()), e);
    }
    if (values.length != count) {
      throw new UserCode.Failure(
          Text.format(
              "the plug-in %s gave %s in the place of %d",
              name, Text.count(values.length, "value"), count),
          null);
    }
    return values;
  }

  @Override
  public String toString() {
    return Text.quote(name) + " (version " + version + ")";
  }
}
