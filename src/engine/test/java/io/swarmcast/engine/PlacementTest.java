package io.swarmcast.engine;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import io.swarmcast.kernel.KernelChoice;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which node gets a stage's units, from a pool that has no threads of its own. */
class PlacementTest extends ActorFixture {
  private record Unit(int value, int parallelism) implements WorkUnit<Integer> {
    @Override
    public String subject() {
      return "unit " + value;
    }

    @Override
    public Plan<Integer> plan() {
      return Plan.run(new Tasks.Echo(value));
    }
  }

  private record Remote(String name, int threads, BlockingQueue<List<Assignment>> batches)
      implements Node {
    @Override
    public void assign(List<Assignment> assignments) {
      batches.add(assignments);
    }

    @Override
    public void drop(long job) {}
  }

  private final TestProbe<WorkerPool.Reply> replies = kit.createTestProbe();
  private final ActorRef<WorkerPool.Command> pool =
      kit.spawn(
          WorkerPool.create(
              new Machine(new EngineOptions(0, 2, 3, KernelChoice.scalar())), new PoolStats()));

  private Remote attach(String name, int threads) {
    Remote node = new Remote(name, threads, new LinkedBlockingQueue<>());
    pool.tell(new WorkerPool.Attach(node));
    return node;
  }

  private void submit(int units, int parallelism) {
    pool.tell(
        new WorkerPool.SubmitStage(
            1,
            units,
            IntStream.range(0, units).mapToObj(value -> new Unit(value, parallelism)).toList(),
            replies.ref()));
  }

  /** The sizes of the batches after the first, which goes out before any unit is timed. */
  private List<Integer> batchesOf(int units, long nanos) throws InterruptedException {
    Remote node = attach("node", 4);
    submit(units, 100);
    List<Integer> sizes = new ArrayList<>();
    for (int given = 0; given < units; given += sizes.get(sizes.size() - 1)) {
      List<Node.Assignment> batch = node.batches.take();
      sizes.add(batch.size());
      assertThat(batch).allMatch(one -> one.request().task() instanceof Unit);
      pool.tell(
          new WorkerPool.Answered(
              node,
              batch.stream()
                  .map(
                      one ->
                          new Node.Answer(
                              one.number(), new Outcome.Completed<>(0), new Cost(nanos, 1), ""))
                  .toList()));
    }
    replies.receiveSeveralMessages(units);
    return sizes.subList(1, sizes.size());
  }

  @Test
  void longUnitsTravelInShrinkingBatches() throws InterruptedException {
    assertThat(batchesOf(300, 100_000_000))
        .hasSizeBetween(5, 20)
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  @Test
  void shortUnitsTravelTogether() throws InterruptedException {
    assertThat(batchesOf(500, 1_000_000)).hasSize(1);
  }

  @Test
  void aUnitThatCanUseMoreThreadsThanANodeHasSendsItsTasks() throws InterruptedException {
    Remote node = attach("node", 4);
    submit(1, 5);
    assertThat(node.batches.take().get(0).request().task()).isEqualTo(new Tasks.Echo(0));
  }

  @Test
  void fewUnitsThatFitOnANodeStayWholeAndGoToDifferentOnes() throws InterruptedException {
    List<Remote> nodes = List.of(attach("a", 4), attach("b", 4), attach("c", 4));
    submit(3, 4);
    for (Remote node : nodes) {
      assertThat(node.batches.take())
          .singleElement()
          .matches(one -> one.request().task() instanceof Unit);
    }
  }
}
