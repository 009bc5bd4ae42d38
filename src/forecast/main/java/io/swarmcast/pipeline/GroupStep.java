package io.swarmcast.pipeline;

import io.swarmcast.core.LazyList;
import io.swarmcast.core.Seed;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A step that learns something for each group, from a bounded summary of its series, and hands that
 * back to them all. Summaries come in the order of the ids, so the order of the input changes no
 * sum.
 *
 * @param <K> names a group; a series may be in several, such as one for each method
 * @param <S> what one series tells its group
 * @param <T> what the group learns
 */
non-sealed interface GroupStep<K, S, T> extends Step {
  /** Enough for weights and calibrations to settle. A larger group is represented by a sample. */
  int SAMPLE_SIZE = 2_000;

  /** A group's summaries. Each is made when it is read. */
  record Group<K, S>(K key, List<S> summaries) {}

  List<K> groupsOf(SeriesRun series);

  /** The members that give a summary. A group with none learns nothing. */
  default List<SeriesRun> representatives(List<SeriesRun> members) {
    return members;
  }

  S summary(SeriesRun series, K group);

  /** What each group learns, in order. */
  Workflow<List<T>> learn(List<Group<K, S>> groups);

  SeriesRun receive(SeriesRun series, Map<K, T> learned);

  @Override
  default Workflow<List<SeriesRun>> run(List<SeriesRun> all) {
    List<List<K>> keys = all.stream().map(this::groupsOf).toList();
    Map<K, List<SeriesRun>> members = new LinkedHashMap<>();
    List<Integer> byId = new ArrayList<>(Indices.map(all.size(), i -> i));
    byId.sort(Comparator.comparing(i -> all.get(i).id()));
    for (int i : byId) {
      for (K key : keys.get(i)) {
        members.computeIfAbsent(key, unseen -> new ArrayList<>()).add(all.get(i));
      }
    }
    List<Group<K, S>> groups = new ArrayList<>();
    members.forEach(
        (key, series) -> {
          List<SeriesRun> heard = representatives(series);
          if (!heard.isEmpty()) {
            groups.add(
                new Group<>(key, LazyList.of(heard.size(), i -> summary(heard.get(i), key))));
          }
        });
    return learn(groups)
        .map(
            results -> {
              Map<K, T> learned = new HashMap<>();
              IntStream.range(0, groups.size())
                  .forEach(g -> learned.put(groups.get(g).key, results.get(g)));
              return Indices.map(all.size(), i -> receive(all.get(i), only(keys.get(i), learned)));
            });
  }

  private Map<K, T> only(List<K> keys, Map<K, T> learned) {
    Map<K, T> own = new LinkedHashMap<>();
    keys.forEach(key -> Optional.ofNullable(learned.get(key)).ifPresent(one -> own.put(key, one)));
    return own;
  }

  /** Drawn by a hash of the ids, since a stride could fall in step with a pattern in them. */
  static List<SeriesRun> sample(List<SeriesRun> members, Seed seed) {
    if (members.size() <= SAMPLE_SIZE) {
      return members;
    }
    double[] draws =
        members.stream()
            .mapToDouble(one -> seed.with(one.id()).with("sample").rng().uniform())
            .toArray();
    double bound = DoubleStream.of(draws).sorted().skip(SAMPLE_SIZE - 1).findFirst().orElseThrow();
    return IntStream.range(0, draws.length)
        .filter(i -> draws[i] <= bound)
        .mapToObj(members::get)
        .toList();
  }
}
