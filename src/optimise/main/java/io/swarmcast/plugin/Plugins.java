package io.swarmcast.plugin;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * The plug-ins of this JVM: those on its class path, and those that were registered. Nothing that a
 * request or a file says can add one.
 */
@PublicApi
public final class Plugins {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]{0,39}");
  private static final Map<String, Plugin> BY_NAME = new ConcurrentHashMap<>();
  private static volatile boolean loaded;

  private Plugins() {}

  /** Registering one of the same class again replaces it. */
  public static void register(Plugin plugin) {
    load();
    add(plugin);
  }

  /** Jobs that use it fail from now on. */
  public static void unregister(String name) {
    load();
    BY_NAME.remove(name);
  }

  private static void add(Plugin plugin) {
    checkName(plugin.name());
    BY_NAME.merge(
        plugin.name(),
        plugin,
        (before, now) -> {
          if (!before.getClass().equals(now.getClass())) {
            throw RefusedException.of(
                "two plug-ins have the name %s: %s and %s. Rename one, or remove its jar.",
                now.name(), before.getClass().getName(), now.getClass().getName());
          }
          return now;
        });
  }

  static void checkName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw RefusedException.of(
          "a plug-in or its parameter cannot be called %s. Give up to 40 small letters, digits and hyphens, with a letter first.",
          Text.quote(name));
    }
  }

  private static void load() {
    if (loaded) {
      return;
    }
    synchronized (BY_NAME) {
      try {
        if (!loaded) {
          ServiceLoader.load(Plugin.class).forEach(Plugins::add);
          loaded = true;
        }
      } catch (ServiceConfigurationError | LinkageError e) {
        throw new RefusedException(
            "a plug-in cannot be loaded ("
                + Text.printable(String.valueOf(e.getMessage()))
                + "). Mend or remove its jar.",
            e);
      }
    }
  }

  /** Those of a kind, in the order of their names. */
  @Internal
  public static <P extends Plugin> List<P> all(Class<P> kind) {
    load();
    return BY_NAME.values().stream()
        .filter(kind::isInstance)
        .map(kind::cast)
        .sorted(Comparator.comparing(Plugin::name))
        .toList();
  }

  @Internal
  public static <P extends Plugin> Optional<P> find(String name, Class<P> kind) {
    load();
    return Optional.ofNullable(BY_NAME.get(name)).filter(kind::isInstance).map(kind::cast);
  }
}
