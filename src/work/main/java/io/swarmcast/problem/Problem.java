package io.swarmcast.problem;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.optimise.Fitness;
import io.swarmcast.optimise.Space;
import io.swarmcast.plugin.Plugin;
import io.swarmcast.plugin.PluginName;
import io.swarmcast.plugin.Plugins;
import io.swarmcast.plugin.ProblemPlugin;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** A space and its fitness, as a task holds them. */
public sealed interface Problem {
  String name();

  Space space();

  Fitness fitness();

  /** A program's own objects, which never leave its JVM. */
  record Given(Space space, Fitness fitness) implements Problem {
    @Override
    public String name() {
      return "the problem";
    }
  }

  /** A plug-in, which each node finds by its name. */
  record Named(PluginName plugin) implements Problem {
    private static final Map<ProblemPlugin, Space> SPACES =
        Collections.synchronizedMap(new IdentityHashMap<>());

    @Override
    public String name() {
      return plugin.name();
    }

    /** Made once, since a large one costs more than many a fitness. */
    @Override
    public Space space() {
      return SPACES.computeIfAbsent(fitness(), ProblemPlugin::space);
    }

    @Override
    public ProblemPlugin fitness() {
      return plugin.find(ProblemPlugin.class);
    }
  }

  static Problem named(String name) {
    List<String> known = Plugins.all(ProblemPlugin.class).stream().map(Plugin::name).toList();
    return new Named(
        PluginName.of(
            Plugins.find(name, ProblemPlugin.class)
                .orElseThrow(
                    () ->
                        RefusedException.of(
                            "there is no problem %s. %s",
                            Text.quote(name),
                            known.isEmpty()
                                ? "A problem is a plug-in: register it, or put its jar into the folder that SWARMCAST_PLUGINS names."
                                : "The problems are " + String.join(", ", known) + "."))));
  }
}
