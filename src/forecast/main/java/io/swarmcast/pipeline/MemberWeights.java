package io.swarmcast.pipeline;

import io.swarmcast.method.auto.GroupWeights;
import io.swarmcast.task.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How the weighing of {@code auto}'s members ended, for each group. */
record MemberWeights(Map<Place, Outcome<GroupWeights>> outcomes) {
  static final MemberWeights NONE = new MemberWeights(Map.of());

  record Place(GroupKey group, int method) {}

  static MemberWeights of(List<WeighUnit> units, List<Outcome<GroupWeights>> outcomes) {
    Map<Place, Outcome<GroupWeights>> all = new HashMap<>();
    for (int u = 0; u < units.size(); u++) {
      all.put(new Place(units.get(u).group(), units.get(u).method()), outcomes.get(u));
    }
    return new MemberWeights(all);
  }

  /** Null for any method but {@code auto}. */
  @Nullable Outcome<GroupWeights> of(GroupKey group, int method) {
    return outcomes.get(new Place(group, method));
  }
}
