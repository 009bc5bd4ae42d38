package io.swarmcast.pipeline;

import io.swarmcast.method.GroupTrainer;
import io.swarmcast.task.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The splits that were sampled, by the group that they pool with. */
final class Groups {
  private record Key(GroupKey group, Assignment.Pooling pooling) {}

  private record Rows(FitOptions options, List<GroupTrainer.Sample> samples) {}

  private final Map<Key, Rows> rows = new LinkedHashMap<>();
  private final IdentityHashMap<Assignment, GroupKey> keys = new IdentityHashMap<>();

  Groups(List<SampleUnit> units, List<Outcome<SampleUnit.Samples>> outcomes) {
    // In the order of the ids, so that the order of the file changes no sum.
    IntStream.range(0, units.size())
        .boxed()
        .sorted(Comparator.comparing(index -> units.get(index).subject()))
        .forEach(
            index ->
                outcomes
                    .get(index)
                    .completed()
                    .ifPresent(sampled -> add(units.get(index).assignment(), sampled)));
  }

  private void add(Assignment assignment, SampleUnit.Samples sampled) {
    GroupKey group = GroupKey.of(assignment.split(), sampled.season());
    keys.put(assignment, group);
    List<Assignment.Pooling> poolings = assignment.poolings();
    for (int p = 0; p < sampled.byPooling().size(); p++) {
      rows.computeIfAbsent(
              new Key(group, poolings.get(p)),
              unseen -> new Rows(assignment.common(), new ArrayList<>()))
          .samples
          .add(sampled.byPooling().get(p));
    }
  }

  /** One for each group, model and repeat. */
  List<PoolUnit> poolUnits() {
    List<PoolUnit> units = new ArrayList<>();
    rows.forEach(
        (key, group) ->
            IntStream.range(0, group.options.repeats())
                .forEach(
                    repeat ->
                        units.add(
                            new PoolUnit(
                                key.group,
                                key.pooling,
                                repeat,
                                group.samples,
                                group.options.horizon(),
                                group.options.seed()))));
    return units;
  }

  IdentityHashMap<Assignment, GroupKey> keys() {
    return keys;
  }
}
