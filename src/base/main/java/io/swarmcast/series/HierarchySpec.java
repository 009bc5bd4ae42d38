package io.swarmcast.series;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The key columns of a hierarchy, as in {@code state/region*purpose}. Within a chain each key nests
 * in the one before it, and the chains are crossed.
 */
public record HierarchySpec(List<List<String>> chains) {
  /** Stands for a key that is summed over. */
  public static final String ALL = "*";

  private static final int MAX_LEVELS = 256;

  /** The hierarchy that the settings name, or null. */
  public static @Nullable HierarchySpec from(Settings settings) {
    String keys = settings.get(JobSettings.HIERARCHY).orElse(null);
    if (keys == null) {
      return null;
    }
    List<List<String>> chains = new ArrayList<>();
    for (String chain : keys.split("\\*", -1)) {
      String bare = chain.strip().replaceAll("^\\((.*)\\)$", "$1");
      chains.add(Stream.of(bare.split("/", -1)).map(String::strip).toList());
    }
    HierarchySpec spec = new HierarchySpec(List.copyOf(chains));
    if (spec.keys().contains("") || new HashSet<>(spec.keys()).size() < spec.keys().size()) {
      throw settings.refuse(
          JobSettings.HIERARCHY,
          "each key column once, with / between those that nest and * between those that cross, as in state/region*purpose");
    }
    if (spec.chains.stream().mapToDouble(chain -> chain.size() + 1).reduce(1, (a, b) -> a * b)
        > MAX_LEVELS) {
      throw settings.refuse(
          JobSettings.HIERARCHY,
          "fewer crossed keys, so that there are at most " + MAX_LEVELS + " levels");
    }
    return spec;
  }

  public List<String> keys() {
    return chains.stream().flatMap(List::stream).toList();
  }

  /**
   * For each level, the positions of the keys that it keeps. The total comes first, and the bottom
   * last.
   */
  public List<List<Integer>> levels() {
    List<List<Integer>> levels = List.of(List.of());
    int first = 0;
    for (List<String> chain : chains) {
      List<List<Integer>> deeper = new ArrayList<>();
      for (int depth = 0; depth <= chain.size(); depth++) {
        List<Integer> own = IntStream.range(first, first + depth).boxed().toList();
        levels.forEach(kept -> deeper.add(Stream.concat(kept.stream(), own.stream()).toList()));
      }
      levels = deeper;
      first += chain.size();
    }
    return levels.stream().sorted(Comparator.comparingInt(List::size)).toList();
  }

  /** The name of a level, such as "total", "state" or "state/region*purpose". */
  public String nameOf(List<Integer> level) {
    List<String> kept = level.stream().map(keys()::get).toList();
    return chains.stream()
        .map(chain -> String.join("/", chain.stream().filter(kept::contains).toList()))
        .filter(name -> !name.isEmpty())
        .reduce((first, second) -> first + "*" + second)
        .orElse("total");
  }

  /** A key as it is written in an id, with its separators escaped. */
  public static String escaped(String key) {
    return key.replace("\\", "\\\\").replace("/", "\\/").replace("*", "\\*");
  }

  public static String idOf(List<String> keys) {
    return keys.stream().map(HierarchySpec::escaped).collect(Collectors.joining("/"));
  }

  /** The keys in an id, without their backslashes. */
  public static List<String> keysIn(String id) {
    List<String> keys = new ArrayList<>();
    StringBuilder key = new StringBuilder();
    for (int at = 0; at < id.length(); at++) {
      if (id.charAt(at) == '/') {
        keys.add(key.toString());
        key.setLength(0);
      } else {
        at += id.charAt(at) == '\\' && at + 1 < id.length() ? 1 : 0;
        key.append(id.charAt(at));
      }
    }
    keys.add(key.toString());
    return keys;
  }

  @Override
  public String toString() {
    return nameOf(IntStream.range(0, keys().size()).boxed().toList());
  }
}
