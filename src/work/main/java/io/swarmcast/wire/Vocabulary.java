package io.swarmcast.wire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers for types, so that many small values need not each spell out their types' names. */
public final class Vocabulary {
  private final Map<Class<?>, Integer> numbers = new HashMap<>();
  private final List<Class<?>> types = new ArrayList<>();
  private final List<String> untold = new ArrayList<>();

  int numberOf(Class<?> type) {
    Integer number = numbers.get(type);
    if (number == null) {
      untold.add(WireTypes.nameOf(type));
      number = types.size();
      numbers.put(type, number);
      types.add(type);
    }
    return number;
  }

  Class<?> typeOf(int number) {
    return types.get(number);
  }

  /**
   * The names that were numbered since the last call, which the reader's vocabulary must {@link
   * #learn} first.
   */
  public List<String> news() {
    List<String> names = List.copyOf(untold);
    untold.clear();
    return names;
  }

  public void learn(List<String> names) {
    try {
      for (String name : names) {
        types.add(WireTypes.named(name));
      }
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException("the data cannot be decoded: " + e, e);
    }
  }
}
