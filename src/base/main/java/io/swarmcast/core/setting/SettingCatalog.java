package io.swarmcast.core.setting;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds all settings: they are the public constants of the classes that declare them. */
public final class SettingCatalog {
  /** Plug-ins declare the keys that start with this. */
  public static final String OF_A_PLUGIN = "plugin.";

  /** Those that shape a result. They are stored with a job, and a request may give them. */
  public static final List<Setting<?>> OF_A_JOB =
      declaredIn(
          JobSettings.class,
          InputSettings.class,
          MethodSettings.class,
          LearnerSettings.class,
          OptimiseSettings.class);

  /** Those that say how a method works. */
  public static final List<Setting<?>> OF_METHODS =
      declaredIn(MethodSettings.class, LearnerSettings.class);

  public static final List<Setting<?>> ALL =
      Stream.concat(OF_A_JOB.stream(), declaredIn(MachineSettings.class).stream()).toList();

  private SettingCatalog() {}

  /** Those of some settings that have a flag, by its name. */
  public static Map<String, Setting<?>> byFlag(List<Setting<?>> settings) {
    Map<String, Setting<?>> flagged = new LinkedHashMap<>();
    for (Setting<?> setting : settings) {
      if (setting.flag() != null) {
        flagged.put(setting.flag().name(), setting);
      }
    }
    return flagged;
  }

  private static List<Setting<?>> declaredIn(Class<?>... holders) {
    List<Setting<?>> settings = new ArrayList<>();
    try {
      for (Class<?> holder : holders) {
        for (Field field : holder.getFields()) {
          if (field.get(null) instanceof Setting<?> setting) {
            settings.add(setting);
          }
        }
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError("a public field cannot be read", e);
    }
    return List.copyOf(settings);
  }
}
