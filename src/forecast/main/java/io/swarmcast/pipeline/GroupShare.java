package io.swarmcast.pipeline;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.swarmcast.core.SharedValue;
import io.swarmcast.wire.Envelope;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the series of one partition tell one group. The coordinator reads no more than whose it is.
 *
 * @param firstId the lowest id of the partition's series in the group
 * @param members how many there are, with those that tell nothing
 */
record GroupShare<K, S>(K group, String firstId, int members, Envelope<List<Told<S>>> told) {
  record Told<S>(String id, S summary) {}

  /** All that one group is told. It travels in one piece, once for all that is fitted to it. */
  record Gathered<S>(int members, List<Envelope<List<Told<S>>>> envelopes) implements SharedValue {
    /**
     * In the order of the ids, so that neither the input's order nor its partitions change a sum.
     */
    List<S> summaries() {
      return envelopes.stream()
          .flatMap(envelope -> envelope.open().stream())
          .sorted(Comparator.comparing(Told::id))
          .map(Told::summary)
          .toList();
    }
  }

  /** Makes the shares of one partition. */
  static final class Builder<K, S> {
    private record Member<K, S>(String id, K group, Optional<S> summary) {}

    private final List<Member<K, S>> members = new ArrayList<>();

    void add(String id, K group, Optional<S> summary) {
      members.add(new Member<>(id, group, summary));
    }

    List<GroupShare<K, S>> shares() {
      return members.stream()
          .sorted(Comparator.comparing(Member::id))
          .collect(groupingBy(Member::group, LinkedHashMap::new, toList()))
          .values()
          .stream()
          .map(this::shareOf)
          .toList();
    }

    private GroupShare<K, S> shareOf(List<Member<K, S>> group) {
      List<Told<S>> told =
          group.stream()
              .flatMap(one -> one.summary.map(summary -> new Told<>(one.id, summary)).stream())
              .toList();
      return new GroupShare<>(group.get(0).group, group.get(0).id, group.size(), Envelope.of(told));
    }
  }

  /** Joins the answers of all partitions. The groups come in the order of their first ids. */
  static <K, S> Map<K, Gathered<S>> byGroup(List<List<GroupShare<K, S>>> answers) {
    Map<K, List<GroupShare<K, S>>> shares =
        answers.stream().flatMap(List::stream).collect(groupingBy(GroupShare::group));
    Map<K, Gathered<S>> groups = new LinkedHashMap<>();
    answers.stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparing(GroupShare::firstId))
        .forEach(
            share ->
                groups.computeIfAbsent(
                    share.group, group -> join(requireNonNull(shares.get(group)))));
    return groups;
  }

  private static <K, S> Gathered<S> join(List<GroupShare<K, S>> shares) {
    return new Gathered<>(
        shares.stream().mapToInt(GroupShare::members).sum(),
        shares.stream().map(GroupShare::told).toList());
  }
}
