package io.swarmcast.planning;

import io.swarmcast.series.HierarchySpec;
import io.swarmcast.stats.Indices;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the bottom series of a hierarchy's sum by their ids alone, in which * stands for any key.
 */
public final class SumIndex {
  private static final Pattern KEY = Pattern.compile("((?:\\\\.|[^\\\\/])*+)/", Pattern.DOTALL);

  private final List<String> bottoms;

  /** By the keys that a level keeps, and then by the id of each of its sums. */
  private final Map<List<Boolean>, Map<String, List<String>>> levels = new HashMap<>();

  /** {@code ids} may have sums among them. */
  public SumIndex(Collection<String> ids) {
    bottoms = ids.stream().filter(id -> !isSum(id)).toList();
  }

  /** As they are written, so that a key which is a star is told from a sum. */
  public static List<String> keysOf(String id) {
    return KEY.matcher(id + "/").results().map(found -> found.group(1)).toList();
  }

  public static boolean isSum(String id) {
    return id.contains(HierarchySpec.ALL) && keysOf(id).contains(HierarchySpec.ALL);
  }

  /** For people: "Total", "north" or "north / all / jam". */
  public static String titleOf(String id) {
    List<String> written = keysOf(id);
    List<String> keys = HierarchySpec.keysIn(id);
    int count = written.size();
    while (count > 0 && written.get(count - 1).equals(HierarchySpec.ALL)) {
      count--;
    }
    return count == 0
        ? "Total"
        : String.join(
            " / ",
            Indices.map(
                count, at -> written.get(at).equals(HierarchySpec.ALL) ? "all" : keys.get(at)));
  }

  /** A bottom series is its own only part. */
  public List<String> partsOf(String id) {
    if (!isSum(id)) {
      return List.of(id);
    }
    List<Boolean> kept = keysOf(id).stream().map(key -> !key.equals(HierarchySpec.ALL)).toList();
    return levels
        .computeIfAbsent(
            kept,
            unseen ->
                bottoms.stream().collect(Collectors.groupingBy(bottom -> sumOf(bottom, kept))))
        .getOrDefault(id, List.of());
  }

  private static String sumOf(String bottom, List<Boolean> kept) {
    List<String> keys = keysOf(bottom);
    return String.join(
        "/",
        Indices.map(
            keys.size(),
            at -> at < kept.size() && kept.get(at) ? keys.get(at) : HierarchySpec.ALL));
  }
}
