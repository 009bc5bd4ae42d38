package io.swarmcast.hierarchy;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bottom series on one timeline, with all their sums. The total comes first and the bottom series
 * last, each level in the order of its ids.
 *
 * @param levelEnds the position after each level's last series
 * @param idleSteps for each bottom series, how many steps before the common end it was
 *     discontinued, or 0
 * @param notes what was done about awkward series
 */
public record Hierarchy(
    HierarchySpec spec,
    List<Series> series,
    SummingMatrix matrix,
    int[] levelEnds,
    int[] idleSteps,
    List<String> notes) {
  /**
   * A series that ends so few steps early has not been reported yet. One that ends earlier was
   * discontinued.
   */
  public static final int MAX_LATE_STEPS = 2;

  /** A bottom series, and its value of each key. */
  record Bottom(List<String> keys, Series series) {
    String idOfSum(List<Integer> kept) {
      IntFunction<String> part =
          key -> kept.contains(key) ? HierarchySpec.escaped(keys.get(key)) : HierarchySpec.ALL;
      return String.join("/", Indices.map(keys.size(), part));
    }
  }

  /** The hierarchy that the settings name, or null. Known covariates must reach {@code ahead}. */
  public static @Nullable Hierarchy of(List<Series> given, int ahead, Settings settings) {
    HierarchySpec spec = HierarchySpec.from(settings);
    if (spec == null) {
      return null;
    }
    List<String> notes = new ArrayList<>();
    CommonTimeline timeline = new CommonTimeline(given);
    List<Bottom> all = bottoms(given, spec);
    List<Bottom> aligned =
        all.stream().map(one -> new Bottom(one.keys, timeline.align(one.series, ahead))).toList();
    List<Bottom> bottoms =
        settings.get(JobSettings.FIND_TOTALS)
            ? ExistingTotals.without(aligned, timeline, notes)
            : aligned;
    Map<String, Series> asGiven =
        all.stream().collect(Collectors.toMap(one -> one.series.id(), Bottom::series));
    List<Series> originals =
        bottoms.stream().map(one -> requireNonNull(asGiven.get(one.series.id()))).toList();

    List<List<Integer>> levels = spec.levels();
    List<String> ids = new ArrayList<>();
    int[][] parents = new int[levels.size() - 1][];
    int[] levelEnds = new int[levels.size()];
    int maxSums = settings.get(MachineSettings.LIMITS_SUMS);
    for (int level = 0; level < parents.length; level++) {
      parents[level] = number(bottoms, levels.get(level), ids);
      levelEnds[level] = ids.size();
      if (ids.size() > maxSums) {
        throw RefusedException.of(
            "--hierarchy %s makes more than %,d sums of these %,d series. Cross fewer keys, or raise limits.sums with --set.",
            spec, maxSums, bottoms.size());
      }
    }
    levelEnds[parents.length] = ids.size() + bottoms.size();
    SummingMatrix matrix = new SummingMatrix(ids.size(), bottoms.size(), parents);
    List<Series> parts = bottoms.stream().map(Bottom::series).toList();
    List<Series> series = new ArrayList<>();
    for (int[] members : matrix.members()) {
      List<Series> own = IntStream.of(members).mapToObj(parts::get).toList();
      series.add(Sums.of(ids.get(series.size()), own, timeline));
    }
    series.addAll(parts);
    if (settings.get(JobSettings.FIND_TOTALS)) {
      ExistingTotals.refuseUnnamed(series, matrix);
    }
    notes.addAll(timeline.notesOn(originals));
    int[] idleSteps = originals.stream().mapToInt(timeline::idleSteps).toArray();
    return new Hierarchy(spec, series, matrix, levelEnds, idleSteps, notes);
  }

  /** The bottom series under their ids in the hierarchy, and in the order of those. */
  private static List<Bottom> bottoms(List<Series> given, HierarchySpec spec) {
    Map<String, Bottom> byId = new TreeMap<>();
    for (Series one : given) {
      Series bottom = asBottom(one, spec);
      if (byId.put(bottom.id(), new Bottom(HierarchySpec.keysIn(bottom.id()), bottom)) != null) {
        throw sameKeys(one.id(), bottom.id());
      }
    }
    return List.copyOf(byId.values());
  }

  /** Under its id in the hierarchy, which holds its keys in the place of static covariates. */
  public static Series asBottom(Series series, HierarchySpec spec) {
    return series
        .withCovariates(series.covariates().without(spec.keys()))
        .withId(HierarchySpec.idOf(keysOf(series, spec)));
  }

  public static RefusedException sameKeys(String id, String keys) {
    return RefusedException.of(
        "series %s has the keys %s, and so has another. Add the key that tells them apart to --hierarchy.",
        Text.quote(id), Text.quote(keys));
  }

  /** A series' keys, from its static covariates or, where it lacks one, from its id. */
  private static List<String> keysOf(Series series, HierarchySpec spec) {
    List<String> statics = new ArrayList<>();
    for (String key : spec.keys()) {
      Covariate column = series.covariates().named(key).orElse(null);
      if (column != null && column.role() == Covariate.Role.STATIC) {
        double value = column.values()[0];
        statics.add(column.categories().isEmpty() ? Decimals.exact(value) : column.label(value));
      }
    }
    List<String> keys =
        statics.size() == spec.keys().size() ? statics : HierarchySpec.keysIn(series.id());
    if (keys.size() != spec.keys().size()) {
      throw RefusedException.of(
          "series %s does not have the keys of the hierarchy %s. Give it a static covariate for each, or an id such as %s.",
          Text.quote(series.id()), spec, Text.quote(String.join("/", spec.keys())));
    }
    return keys;
  }

  /** Adds a level's ids, and gives each bottom series the number of its sum. */
  private static int[] number(List<Bottom> bottoms, List<Integer> kept, List<String> ids) {
    List<String> own = bottoms.stream().map(one -> one.idOfSum(kept)).toList();
    List<String> distinct = own.stream().distinct().sorted().toList();
    int first = ids.size();
    ids.addAll(distinct);
    return own.stream().mapToInt(id -> first + Collections.binarySearch(distinct, id)).toArray();
  }

  public int levelOf(int position) {
    return (int) IntStream.of(levelEnds).filter(end -> end <= position).count();
  }

  public List<String> levelNames() {
    return spec.levels().stream().map(spec::nameOf).toList();
  }

  /** A series' value of each key, with * where it is summed over. */
  public Map<String, String> keysOf(String id) {
    return keysOf(id, spec.keys());
  }

  /** None without any {@code names}, as in a job that has no hierarchy. */
  public static Map<String, String> keysOf(String id, List<String> names) {
    if (names.isEmpty()) {
      return Map.of();
    }
    Map<String, String> keys = new LinkedHashMap<>();
    List<String> values = HierarchySpec.keysIn(id);
    IntStream.range(0, values.size()).forEach(key -> keys.put(names.get(key), values.get(key)));
    return keys;
  }

  /** The series with their keys as static covariates, from which pooled models can learn. */
  public List<Series> keyed() {
    List<Series> keyed = new ArrayList<>();
    for (Series one : series) {
      for (Map.Entry<String, String> key : keysOf(one.id()).entrySet()) {
        one = one.withStatic(key.getKey(), key.getValue());
      }
      keyed.add(one);
    }
    return keyed;
  }

  /** The bounds of every series: a sum of n series may reach n times the bounds of one. */
  public List<Bounds> boundsOfEach(Bounds ofOne) {
    return DoubleStream.of(matrix.all(Vectors.filled(matrix.bottoms(), 1)))
        .mapToObj(count -> count == 1 || ofOne.equals(Bounds.NONE) ? ofOne : ofOne.times(count))
        .toList();
  }
}
