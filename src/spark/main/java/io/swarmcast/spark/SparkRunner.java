package io.swarmcast.spark;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.LazyList;
import io.swarmcast.job.InputSeries;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.DirectRunner;
import io.swarmcast.task.Origin;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.PartitionId;
import io.swarmcast.task.Partitions;
import io.swarmcast.task.Shelf;
import io.swarmcast.task.StageWork;
import io.swarmcast.task.Visit;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * Carries a workflow out on Spark, without actors. Each of Spark's partitions is one of the job's,
 * and a visit to them all is one {@code mapPartitions}.
 */
final class SparkRunner {
  /** Each executor opens a stage's orders once, since they hold the pooled models. */
  private static final Map<Parcel, List<?>> OPENED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** An answer, and the partition as it rests after the visit, if that has changed. */
  private record Visited(Parcel answer, @Nullable Parcel resting) implements Serializable {}

  private final JavaSparkContext spark;
  private final List<JavaRDD<?>> kept = new ArrayList<>();
  private JavaRDD<Parcel> resting;
  private int moves;

  /** {@code read} has the series of each partition. */
  SparkRunner(JavaSparkContext spark, JavaRDD<Parcel> read) {
    this.spark = spark;
    resting = keep(read);
  }

  private <T> JavaRDD<T> keep(JavaRDD<T> rdd) {
    kept.add(rdd.persist(StorageLevel.DISK_ONLY()));
    return rdd;
  }

  /** Spark knows where each comes from, and reads it again if it is lost. */
  Partitions<InputSeries> partitions() {
    return Partitions.of(
        Indices.map(
            resting.getNumPartitions(),
            at -> new Partitions.Slot(new PartitionId(at, 0), new Origin.Given(List.of()), 1)),
        false);
  }

  <R> R run(Workflow<R> workflow) {
    Workflow<R> rest = workflow;
    while (rest instanceof Workflow.Stage<?, R> stage) {
      rest = after(stage);
    }
    return ((Workflow.Finished<R>) rest).result();
  }

  @SuppressWarnings("unchecked") // Each comes from the work at its place.
  private <T, R> Workflow<R> after(Workflow.Stage<T, R> stage) {
    spark.setJobDescription("swarmcast: " + stage.title());
    if (stage.units().get(0) instanceof Visit<T>) {
      List<Parcel> answers = answers(stage.units()).collect();
      return stage
          .next()
          .apply(
              LazyList.of(
                  answers.size(), at -> new Outcome.Completed<>((T) answers.get(at).open())));
    }
    List<Parcel> outcomes =
        spark
            .parallelize(
                new ArrayList<>(stage.units().stream().map(Parcel::of).toList()), stage.size())
            .map(SparkRunner::outcomeOf)
            .collect();
    return stage
        .next()
        .apply(outcomes.stream().map(outcome -> (Outcome<T>) outcome.open()).toList());
  }

  private static Parcel outcomeOf(Parcel unit) {
    return Parcel.of(DirectRunner.run(Workflow.ofUnits(List.of((WorkUnit<?>) unit.open()))).get(0));
  }

  /** The answers to a stage of visits, which stay on the executors. */
  JavaRDD<Parcel> answers(List<? extends StageWork<?>> stage) {
    List<Visit<?>> visits =
        stage.stream().<Visit<?>>map(visit -> ((Visit<?>) visit).forHolder(moves)).toList();
    Broadcast<Parcel> orders = spark.broadcast(Parcel.of(visits));
    JavaRDD<Visited> visited =
        resting.mapPartitionsWithIndex(
            (number, partition) -> List.of(visit(orders, number, partition.next())).iterator(),
            true);
    if (visits.get(0).keptMoves() > moves && visits.get(0).rest() != Visit.Rest.NOWHERE) {
      moves = visits.get(0).keptMoves();
      resting = keep(visited).map(one -> requireNonNull(one.resting));
    }
    return visited.map(Visited::answer);
  }

  private static Visited visit(Broadcast<Parcel> orders, int number, Parcel partition) {
    Visit<?> visit =
        (Visit<?>)
            OPENED.computeIfAbsent(orders.value(), parcel -> (List<?>) parcel.open()).get(number);
    try (Shelf shelf = new Shelf()) {
      shelf.keep(visit.partition(), (Shelf.Held) partition.open(), false);
      Object answer = DirectRunner.run(visit.start(shelf));
      return new Visited(
          Parcel.of(answer),
          shelf
              .find(visit.partition())
              .filter(held -> held.moves() > visit.skipped())
              .map(Parcel::of)
              .orElse(null));
    }
  }

  /** Frees the executors' disks of all but the result. */
  void release() {
    kept.forEach(rdd -> rdd.unpersist(false));
    spark.setJobDescription(null);
  }
}
