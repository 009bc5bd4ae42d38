package io.swarmcast.folder;

import io.swarmcast.job.InputSeries;
import io.swarmcast.task.Move;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The series whose rows lie in several groups of files, as where a writer has cut a sorted table by
 * its rows. Each is left out of those groups, and read again from them all together.
 *
 * @param byGroups the hashes of their ids, for each set of groups
 */
record Seams(Map<List<Integer>, long[]> byGroups) {
  /** More would be a table that is cut by time, whose every series is in every file. */
  private static final int MAX_SERIES_A_GROUP = 2;

  private static final int MAX_GROUPS_A_SERIES = 4;

  /** Empty if the groups do not hold whole series for the most part. */
  static Optional<Seams> between(List<long[]> idsByGroup) {
    long[] all = idsByGroup.stream().flatMapToLong(LongStream::of).toArray();
    Arrays.parallelSort(all);
    long[] repeated =
        IntStream.range(1, all.length)
            .filter(at -> all[at] == all[at - 1])
            .mapToLong(at -> all[at])
            .distinct()
            .limit(MAX_SERIES_A_GROUP * (long) idsByGroup.size() + 1)
            .toArray();
    Map<Long, List<Integer>> groupsById = new LinkedHashMap<>();
    for (int group = 0; group < idsByGroup.size() && repeated.length > 0; group++) {
      for (long id : idsByGroup.get(group)) {
        if (Arrays.binarySearch(repeated, id) >= 0) {
          groupsById.computeIfAbsent(id, unseen -> new ArrayList<>()).add(group);
        }
      }
    }
    if (repeated.length > MAX_SERIES_A_GROUP * idsByGroup.size()
        || groupsById.values().stream().anyMatch(groups -> groups.size() > MAX_GROUPS_A_SERIES)) {
      return Optional.empty();
    }
    Map<List<Integer>, long[]> byGroups = new LinkedHashMap<>();
    groupsById.forEach(
        (id, groups) ->
            byGroups.merge(
                groups.stream().distinct().toList(),
                new long[] {id},
                (earlier, one) ->
                    LongStream.concat(LongStream.of(earlier), LongStream.of(one))
                        .sorted()
                        .toArray()));
    return Optional.of(new Seams(byGroups));
  }

  /** What a group's partitions leave out. */
  Without without(int group) {
    return new Without(
        byGroups.entrySet().stream()
            .filter(seam -> seam.getKey().contains(group))
            .flatMapToLong(seam -> LongStream.of(seam.getValue()))
            .sorted()
            .toArray());
  }

  record Without(long[] ids) implements Move<InputSeries, InputSeries> {
    @Override
    public Workflow<List<InputSeries>> apply(List<InputSeries> all, boolean late) {
      return Workflow.done(
          ids.length == 0
              ? all
              : all.stream()
                  .filter(one -> Arrays.binarySearch(ids, FileGroup.hashOf(one.parts().id())) < 0)
                  .toList());
    }
  }
}
