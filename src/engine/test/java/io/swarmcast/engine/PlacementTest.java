package io.swarmcast.engine;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import io.swarmcast.kernel.KernelChoice;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Move;
import io.swarmcast.task.Origin;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Partitions;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Question;
import io.swarmcast.task.StageLabel;
import io.swarmcast.task.StageWork;
import io.swarmcast.task.Visit;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

/** Which node gets what, from a pool that has no threads of its own. */
class PlacementTest extends ActorFixture {
  private static final StageLabel LABEL = new StageLabel("test", 1, null);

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

  /** A unit for each item. */
  private record Fit() implements Move<Integer, Outcome<Integer>> {
    @Override
    public Workflow<List<Outcome<Integer>>> apply(List<Integer> items, boolean late) {
      return Workflow.ofUnits(items.stream().map(item -> new Unit(item, 1)).toList());
    }

    @Override
    public boolean isWorthKeeping() {
      return true;
    }
  }

  private record All() implements Question<Outcome<Integer>, List<Outcome<Integer>>> {
    @Override
    public Workflow<List<Outcome<Integer>>> answer(List<Outcome<Integer>> items, boolean late) {
      return Workflow.done(items);
    }
  }

  private record Remote(String name, int threads, BlockingQueue<Assignment> given) implements Node {
    @Override
    public void assign(List<Assignment> assignments) {
      given.addAll(assignments);
    }

    @Override
    public void drop(WorkerPool.Drop drop) {}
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

  private void submit(List<? extends StageWork<?>> stage) {
    pool.tell(new WorkerPool.SubmitStage(1, ActiveJobs.StageShape.of(stage), stage, replies.ref()));
  }

  private void submitUnits(int units, int parallelism) {
    submit(Indices.map(units, value -> new Unit(value, parallelism)));
  }

  private void submitPartitions(int count, int size) {
    Partitions<Integer> all =
        Partitions.given(
            Indices.map(count, at -> Indices.map(size, item -> size * at + item)), false);
    submit(((Workflow.Stage<?, ?>) all.then(new Fit()).ask(LABEL, new All())).units());
  }

  private void answer(Remote node, Node.Assignment work, Object result, long nanos) {
    pool.tell(
        new WorkerPool.Answered(
            node, List.of(new Node.Answer(work.number(), result, new Cost(nanos, 1), ""))));
  }

  /** Answers a node's next visits. */
  private List<Visit<?>> visits(Remote node, int count) throws InterruptedException {
    List<Node.Assignment> taken = new ArrayList<>();
    while (taken.size() < count) {
      taken.add(node.given.take());
    }
    taken.forEach(work -> answer(node, work, new Outcome.Completed<>(List.of()), 1_000_000_000));
    replies.receiveSeveralMessages(count);
    return taken.stream().<Visit<?>>map(work -> (Visit<?>) work.request().task()).toList();
  }

  @Test
  void aPartitionStaysOnItsNodeWhichIsSentNothingTwice() throws InterruptedException {
    List<Remote> nodes = List.of(attach("a", 2), attach("b", 2));
    submitPartitions(4, 10);
    List<List<Visit<?>>> first = List.of(visits(nodes.get(0), 2), visits(nodes.get(1), 2));
    submitPartitions(4, 10);
    for (int node = 0; node < 2; node++) {
      assertThat(first.get(node)).allMatch(visit -> visit.origin() != null);
      assertThat(visits(nodes.get(node), 2))
          .allMatch(visit -> visit.origin() == null && visit.moves().isEmpty())
          .extracting(Visit::partition)
          .isEqualTo(first.get(node).stream().map(Visit::partition).toList());
    }
  }

  @Test
  void aLostNodesPartitionsAreMadeAgainFromTheirOrigins() throws InterruptedException {
    Remote lost = attach("a", 1);
    submitPartitions(2, 10);
    visits(lost, 2);
    Remote other = attach("b", 1);
    pool.tell(new WorkerPool.Detach(lost, false));
    submitPartitions(2, 10);
    assertThat(visits(other, 2))
        .allMatch(visit -> visit.origin() != null && visit.moves().size() == 1);
  }

  @Test
  void aNodeThatJoinsLateTakesWorkFromOneThatIsFarBehind() throws InterruptedException {
    Remote first = attach("a", 1);
    submitPartitions(20, 10);
    first.given.take();
    assertThat(((Visit<?>) attach("b", 1).given.take().request().task()).origin())
        .isEqualTo(new Origin.Given(Indices.map(190, 200, item -> item)));
  }

  @Test
  @SuppressWarnings("unchecked")
  void aSeriesThatKillsItsNodesFailsAloneAndNotWithItsPartition() throws InterruptedException {
    Remote node = attach("first", 1);
    submitPartitions(1, 5);
    for (int answered = 0, losses = 0; answered < 4 || losses < 5; ) {
      Node.Assignment work = node.given.take();
      if (work.request().task() instanceof Unit unit && unit.value != 2) {
        answer(node, work, new Outcome.Completed<>(unit.value), 1);
        answered++;
      } else {
        pool.tell(new WorkerPool.Detach(node, false));
        node = attach("after " + ++losses, 1);
      }
    }
    List<Outcome<Integer>> outcomes =
        (List<Outcome<Integer>>)
            WorkerPool.outcomeOf(replies.receiveMessage()).completed().orElseThrow();
    assertThat(outcomes.stream().flatMap(one -> one.completed().stream()))
        .containsExactly(0, 1, 3, 4);
    assertThat(((Outcome.Failed<Integer>) outcomes.get(2)).reason())
        .contains("its worker was lost with it");
  }

  @Test
  void aVisitThatFailsOnANodeIsMadeHereAndItsUnitsTravel() throws InterruptedException {
    Remote node = attach("blind", 1);
    submitPartitions(1, 3);
    answer(node, node.given.take(), new Outcome.Failed<>("no such folder"), 1);
    assertThat(node.given.take().request().task()).isInstanceOf(Unit.class);
  }

  @Test
  void fewerSeriesThanThreadsStayHereAndTheirUnitsTravel() throws InterruptedException {
    Remote node = attach("node", 4);
    submitPartitions(3, 1);
    assertThat(node.given.take().request().task()).isInstanceOf(Unit.class);
  }

  @Test
  void aUnitThatCanUseMoreThreadsThanANodeHasSendsItsTasks() throws InterruptedException {
    Remote node = attach("node", 4);
    submitUnits(1, 5);
    assertThat(node.given.take().request().task()).isEqualTo(new Tasks.Echo(0));
  }

  @Test
  void fewUnitsThatFitOnANodeStayWholeAndGoToDifferentOnes() throws InterruptedException {
    List<Remote> nodes = List.of(attach("a", 4), attach("b", 4), attach("c", 4));
    submitUnits(3, 4);
    for (Remote node : nodes) {
      assertThat(node.given.take().request().task()).isInstanceOf(Unit.class);
    }
  }
}
