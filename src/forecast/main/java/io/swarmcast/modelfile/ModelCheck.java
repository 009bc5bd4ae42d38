package io.swarmcast.modelfile;

import io.swarmcast.learn.tabular.Forest;
import io.swarmcast.pipeline.FitOptions;
import io.swarmcast.plugin.PluginName;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds what well-formed JSON may still have wrong as a model: a part that is null, or a count that
 * cannot be. Any thread may use it.
 */
final class ModelCheck {
  /**
   * No length, lag or weight is larger, unless the history may be. A prediction would size its
   * arrays by one.
   */
  private static final int MAX_COUNT = 1_000_000;

  private static final ClassValue<List<RecordComponent>> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
          return List.of(type.getRecordComponents());
        }
      };

  /** The model is sound, but cannot be used here. */
  static final class LacksPlugin extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    LacksPlugin(PluginName plugin) {
      super(plugin.whatToDoWithoutIt());
    }
  }

  private final int maxCount;

  /** All series of a group share their trees. Those of one series alone go with it. */
  private final Set<double[][]> soundTrees =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  ModelCheck(int maxHistory) {
    maxCount = Math.max(MAX_COUNT, maxHistory);
  }

  /** Throws an {@link IllegalArgumentException} for a damaged one. */
  static ModelFile checked(ModelFile file) {
    new ModelCheck(file.maxHistory()).requireParts(file);
    if (file.horizon() < 1
        || file.horizon() > FitOptions.MAX_HORIZON
        || file.maxHistory() < 1
        || file.series().stream().anyMatch(entry -> entry.step() < 1)) {
      throw new IllegalArgumentException("a count is out of range");
    }
    return file;
  }

  ModelFile.Entry checked(ModelFile.Entry entry) {
    requireParts(entry);
    if (entry.step() < 1) {
      throw new IllegalArgumentException("a count is out of range");
    }
    return entry;
  }

  private void requireLeaves(Forest forest) {
    if (!soundTrees.contains(forest.trees())) {
      if (!forest.leadsToLeaves()) {
        throw new IllegalArgumentException("a tree has a loop");
      }
      soundTrees.add(forest.trees());
    }
  }

  private void requireParts(@Nullable Object value) {
    if (value == null) {
      throw new IllegalArgumentException("a part is null");
    } else if (value instanceof Integer count && Math.abs((long) count) > maxCount) {
      throw new IllegalArgumentException("a count is too large");
    } else if (value instanceof Collection<?> items) {
      items.forEach(this::requireParts);
    } else if (value instanceof Map<?, ?> map) {
      requireParts(map.values());
    } else if (value instanceof Object[] items && !(value instanceof double[][])) {
      requireParts(Arrays.asList(items));
    } else if (value instanceof Record) {
      for (RecordComponent component : COMPONENTS.get(value.getClass())) {
        Object part = partOf(value, component);
        if (part != null || !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
          requireParts(part);
        }
      }
    }
    if (value instanceof Forest forest) {
      requireLeaves(forest);
    } else if (value instanceof PluginName plugin && !PluginName.all().contains(plugin)) {
      throw new LacksPlugin(plugin);
    }
  }

  static @Nullable Object partOf(Object owner, RecordComponent component) {
    try {
      component.getAccessor().setAccessible(true);
      return component.getAccessor().invoke(owner);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
