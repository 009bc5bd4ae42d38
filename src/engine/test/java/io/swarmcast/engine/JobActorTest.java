package io.swarmcast.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import io.swarmcast.Await;
import io.swarmcast.job.Progress;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobActorTest extends ActorFixture {
  private final CompletableFuture<List<Outcome<Integer>>> result = new CompletableFuture<>();
  private final List<Object> early = new CopyOnWriteArrayList<>();
  private final List<Double> progress = new CopyOnWriteArrayList<>();

  private final JobObserver<List<Outcome<Integer>>> observer =
      new JobObserver<>() {
        @Override
        public void progressed(Progress latest) {
          progress.add(latest.fraction());
        }

        @Override
        public void ready(Object part) {
          early.add(part);
        }

        @Override
        public void succeeded(List<Outcome<Integer>> outcomes) {
          result.complete(outcomes);
        }

        @Override
        public void failed(Throwable cause) {
          result.completeExceptionally(cause);
        }
      };

  private record Numbered(int index, IntFunction<Plan<Integer>> plans)
      implements WorkUnit<Integer> {
    @Override
    public String subject() {
      return Integer.toString(index);
    }

    @Override
    public Plan<Integer> plan() {
      return plans.apply(index);
    }
  }

  private static List<Numbered> units(int size, IntFunction<Plan<Integer>> plans) {
    return IntStream.range(0, size).mapToObj(index -> new Numbered(index, plans)).toList();
  }

  private static Workflow.Stage<Integer, List<Outcome<Integer>>> stage(
      int size, IntFunction<Plan<Integer>> plan) {
    return new Workflow.Stage<>(
        "test",
        1,
        null,
        units(size, plan),
        (position, value) -> Optional.of(value),
        false,
        Workflow.Finished::new);
  }

  @Test
  void onlyABoundedNumberOfSeriesIsAdmitted() throws InterruptedException {
    Semaphore started = new Semaphore(0);
    CountDownLatch gate = new CountDownLatch(1);
    AtomicInteger planned = new AtomicInteger();
    kit.spawn(Engine.create(OPTIONS, new PoolStats()))
        .tell(
            new Engine.Start<>(
                1,
                stage(
                    5,
                    index -> {
                      planned.incrementAndGet();
                      return Plan.run(new Tasks.Gated(index, started, gate));
                    }),
                observer));
    started.acquire();
    kit.createTestProbe().expectNoMessage();
    assertThat(planned).hasValue(2);
    gate.countDown();
    assertThat(result.join()).hasSize(5).endsWith(new Outcome.Completed<>(4));
  }

  @Test
  void aCrashFailsItsSeriesAlone() {
    kit.spawn(Engine.create(OPTIONS, new PoolStats()))
        .tell(
            new Engine.Start<>(
                1,
                stage(
                    4,
                    index ->
                        switch (index) {
                          case 1 -> Plan.run(new Tasks.Crashing(99, new AtomicInteger()));
                          case 2 -> throw new IllegalStateException("a faulty plan");
                          default -> Plan.run(new Tasks.Echo(index));
                        }),
                observer));
    assertThat(result.join())
        .hasSize(4)
        .startsWith(new Outcome.Completed<>(0))
        .endsWith(new Outcome.Failed<>("a faulty plan"), new Outcome.Completed<>(3));
    assertThat(result.join().get(1)).isInstanceOf(Outcome.Failed.class);
    assertThat(progress).isSorted().endsWith(1.0);
    assertThat(early).containsExactly(0);
  }

  @Test
  void aCancelDropsTheWaitingTasks() throws InterruptedException {
    Semaphore started = new Semaphore(0);
    CountDownLatch gate = new CountDownLatch(1);
    TestProbe<WorkerPool.Command> seen = kit.createTestProbe();
    ActorRef<WorkerPool.Command> pool =
        kit.spawn(
            Behaviors.monitor(
                WorkerPool.Command.class,
                seen.ref(),
                WorkerPool.create(new Machine(OPTIONS), new PoolStats())));
    List<Tasks.Gated> tasks =
        IntStream.range(0, 50).mapToObj(number -> new Tasks.Gated(number, started, gate)).toList();
    ActorRef<JobActor.Command<List<Outcome<Integer>>>> job =
        kit.spawn(
            JobActor.create(
                1, stage(1, index -> Plan.runAll(tasks).map(List::size)), pool, observer));
    seen.receiveSeveralMessages(51);
    started.acquire();
    job.tell(new JobActor.Cancel<>());
    seen.expectMessage(new WorkerPool.Drop(1, true));
    gate.countDown();
    assertThatThrownBy(result::join).isInstanceOf(CancellationException.class);

    TestProbe<WorkerPool.Reply> later = kit.createTestProbe();
    IntStream.range(0, 10)
        .forEach(value -> pool.tell(new WorkerPool.Submit(2, new Tasks.Echo(value), later.ref())));
    later.receiveSeveralMessages(10);
    // Only the task that the second worker already held may still have run.
    assertThat(started.availablePermits()).isLessThanOrEqualTo(1);
  }

  @Test
  void aTimeLimitEndsAStageWhoseTasksNeverAnswer() {
    TestProbe<WorkerPool.Command> pool = kit.createTestProbe();
    kit.spawn(
        JobActor.create(
            1,
            new Workflow.Stage<Integer, List<Outcome<Integer>>>(
                "test",
                1,
                Duration.ofMillis(50),
                units(3, index -> Plan.run(new Tasks.Echo(index))),
                (position, value) -> Optional.empty(),
                false,
                Workflow.Finished::new),
            pool.ref(),
            observer));
    assertThat(result.join()).hasSize(3).containsOnly(new Outcome.OutOfTime<>());
  }

  @Test
  void aFailureWhileGatheringFailsTheJob() {
    Workflow<List<Outcome<Integer>>> workflow =
        new Workflow.Stage<Integer, List<Outcome<Integer>>>(
            "test",
            1,
            null,
            units(1, Plan::done),
            (position, value) -> Optional.empty(),
            false,
            outcomes -> {
              throw new IllegalStateException("cannot gather");
            });
    kit.spawn(Engine.create(OPTIONS, new PoolStats()))
        .tell(new Engine.Start<>(1, workflow, observer));
    assertThatThrownBy(result::join).hasMessageContaining("cannot gather");
  }

  @Test
  void theResultsActorOrdersOutcomesAndIgnoresASecondOne() {
    TestProbe<Workflow<List<Outcome<Integer>>>> next = kit.createTestProbe();
    ActorRef<ResultsActor.Gather<Integer>> results =
        kit.spawn(ResultsActor.create(stage(2, Plan::done), Optional.empty(), next.ref()::tell));
    results.tell(new ResultsActor.Gather<>(1, new Outcome.Completed<>(11)));
    results.tell(new ResultsActor.Gather<>(1, new Outcome.Failed<>("late")));
    next.expectNoMessage();
    results.tell(new ResultsActor.Gather<>(0, new Outcome.Completed<>(10)));
    next.expectMessage(
        new Workflow.Finished<>(List.of(new Outcome.Completed<>(10), new Outcome.Completed<>(11))));
  }

  @Test
  void resultsComeInOrderWhileALaterUnitStillRuns() {
    CountDownLatch gate = new CountDownLatch(1);
    kit.spawn(Engine.create(OPTIONS, new PoolStats()))
        .tell(
            new Engine.Start<>(
                1,
                stage(
                    5,
                    index ->
                        index == 3
                            ? Plan.run(new Tasks.Gated(index, new Semaphore(0), gate))
                            : Plan.done(index)),
                observer));
    Await.until(() -> progress.contains(0.8));
    assertThat(early).containsExactly(0, 1, 2);
    gate.countDown();
    result.join();
    assertThat(early).containsExactly(0, 1, 2, 3, 4);
  }
}
