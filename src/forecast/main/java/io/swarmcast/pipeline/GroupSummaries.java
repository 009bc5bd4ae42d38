package io.swarmcast.pipeline;

import io.swarmcast.core.Seed;
import io.swarmcast.task.Partitions;
import io.swarmcast.task.Question;
import io.swarmcast.task.StageLabel;
import io.swarmcast.task.Workflow;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Gathers bounded summaries of each group's series from all partitions. */
final class GroupSummaries {
  /** Enough for weights and calibrations to settle. A larger group is represented by a sample. */
  static final int SAMPLE_SIZE = 2_000;

  /**
   * What a step wants to know of its groups. It is a record.
   *
   * @param <K> names a group; a series may be in several, such as one for each method
   * @param <S> what one series tells its group
   */
  interface Topic<K, S> {
    List<K> groupsOf(SeriesRun series);

    S summary(SeriesRun series, K group);
  }

  private GroupSummaries() {}

  /**
   * The summaries of the series with the lowest draws. A {@code large} job takes one more pass, to
   * find how low that is.
   */
  static <K, S> Workflow<Map<K, GroupShare.Gathered<S>>> sample(
      Partitions<SeriesRun> all, Topic<K, S> topic, Seed seed, boolean large, StageLabel label) {
    if (!large) {
      return all.ask(label, new Summaries<>(topic, seed, Map.of())).map(GroupShare::byGroup);
    }
    return all.ask(label, new Draws<>(topic, seed))
        .then(
            draws ->
                all.ask(
                    label.followedBy(label.name() + ", summing up"),
                    new Summaries<>(topic, seed, bounds(draws))))
        .map(GroupShare::byGroup);
  }

  /** By a hash of the id, since a stride could fall in step with a pattern in them. */
  private static double drawOf(SeriesRun series, Seed seed) {
    return seed.with(series.id()).with("sample").rng().uniform();
  }

  private static <K> Map<K, Double> bounds(List<Map<K, double[]>> answers) {
    Map<K, PriorityQueue<Double>> lowest = new HashMap<>();
    for (Map<K, double[]> answer : answers) {
      answer.forEach(
          (group, draws) -> {
            PriorityQueue<Double> kept =
                lowest.computeIfAbsent(
                    group, unseen -> new PriorityQueue<>(Comparator.reverseOrder()));
            for (double draw : draws) {
              if (kept.size() == SAMPLE_SIZE && draw < kept.element()) {
                kept.remove();
              }
              if (kept.size() < SAMPLE_SIZE) {
                kept.add(draw);
              }
            }
          });
    }
    return lowest.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, group -> group.getValue().element()));
  }

  private record Draws<K, S>(Topic<K, S> topic, Seed seed)
      implements Question<SeriesRun, Map<K, double[]>> {
    @Override
    public Workflow<Map<K, double[]>> answer(List<SeriesRun> all, boolean late) {
      Map<K, DoubleStream.Builder> draws = new HashMap<>();
      all.stream()
          .filter(SeriesRun::takesPart)
          .forEach(
              one ->
                  topic
                      .groupsOf(one)
                      .forEach(
                          group ->
                              draws
                                  .computeIfAbsent(group, unseen -> DoubleStream.builder())
                                  .add(drawOf(one, seed))));
      return Workflow.done(
          draws.entrySet().stream()
              .collect(
                  Collectors.toMap(
                      Map.Entry::getKey, group -> group.getValue().build().toArray())));
    }
  }

  private record Summaries<K, S>(Topic<K, S> topic, Seed seed, Map<K, Double> bounds)
      implements Question<SeriesRun, List<GroupShare<K, S>>> {
    @Override
    public Workflow<List<GroupShare<K, S>>> answer(List<SeriesRun> all, boolean late) {
      GroupShare.Builder<K, S> told = new GroupShare.Builder<>();
      for (SeriesRun one : all) {
        for (K group : one.takesPart() ? topic.groupsOf(one) : List.<K>of()) {
          if (drawOf(one, seed) <= bounds.getOrDefault(group, 1.0)) {
            told.add(one.id(), group, Optional.of(topic.summary(one, group)));
          }
        }
      }
      return Workflow.done(told.shares());
    }
  }
}
