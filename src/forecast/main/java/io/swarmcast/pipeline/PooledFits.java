package io.swarmcast.pipeline;

import io.swarmcast.task.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The models that each split gets from its group. It holds none of the rows that they were fitted
 * on.
 */
final class PooledFits {
  record Entry(Assignment.Pooling pooling, int repeat, Outcome<PoolUnit.Pooled> outcome) {}

  private final IdentityHashMap<Assignment, GroupKey> keys;
  private final Map<GroupKey, List<Entry>> byGroup = new HashMap<>();

  PooledFits(Groups groups, List<PoolUnit> units, List<Outcome<PoolUnit.Pooled>> outcomes) {
    keys = groups.keys();
    for (int index = 0; index < units.size(); index++) {
      PoolUnit unit = units.get(index);
      byGroup
          .computeIfAbsent(unit.group(), unseen -> new ArrayList<>())
          .add(new Entry(unit.pooling(), unit.repeat(), outcomes.get(index)));
    }
  }

  List<Entry> of(Assignment assignment) {
    return byGroup.getOrDefault(keys.get(assignment), List.of());
  }
}
