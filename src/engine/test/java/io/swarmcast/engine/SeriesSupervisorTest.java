package io.swarmcast.engine;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.search.Candidate;
import io.swarmcast.search.CutGrid;
import io.swarmcast.search.Generation;
import io.swarmcast.search.Search;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.search.Swarm;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.PartitionSearch;
import io.swarmcast.task.Plan;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class SeriesSupervisorTest extends ActorFixture {
  private final TestProbe<WorkerPool.Command> pool = kit.createTestProbe();

  private static final Swarm SWARM = Swarm.from(Settings.defaults());
  private static final CutGrid GRID = CutGrid.of(6, 5);

  private <T> ActorRef<SeriesSupervisor.Command> supervise(
      Supplier<Plan<T>> plan, TestProbe<Outcome<T>> outcomes) {
    return kit.spawn(
        SeriesSupervisor.create(1, plan, pool.ref(), trace -> {}, outcomes.ref()::tell));
  }

  @Test
  void aSwarmAsksForEachSegmentOnceAndSharesTheFitsThatAreUnderWay() {
    TestProbe<Outcome<SearchTrace>> outcomes = kit.createTestProbe();
    ActorRef<WorkerPool.Command> realPool =
        kit.spawn(WorkerPool.create(new Machine(OPTIONS), new PoolStats()));
    List<WorkerPool.Submit> asked = new CopyOnWriteArrayList<>();
    // The first questions are held back, so that many particles wait for the same fits.
    ActorRef<WorkerPool.Command> slowPool =
        kit.spawn(
            Behaviors.receiveMessage(
                command -> {
                  asked.add((WorkerPool.Submit) command);
                  if (asked.size() >= 8) {
                    asked
                        .subList(asked.size() == 8 ? 0 : asked.size() - 1, asked.size())
                        .forEach(realPool::tell);
                  }
                  return Behaviors.same();
                }));
    ActorRef<SeriesSupervisor.Command> supervisor =
        kit.spawn(
            SeriesSupervisor.create(
                1,
                () -> PartitionSearch.of(GRID, SWARM, List.of(), new Seed(1), 3, Tasks.Cost::new),
                slowPool,
                trace -> {},
                outcomes.ref()::tell));
    assertThat(
            ((Outcome.Completed<SearchTrace>) outcomes.receiveMessage())
                .value()
                .best()
                .partition()
                .lengths())
        .containsExactly(3, 3);
    assertThat(asked)
        .extracting(WorkerPool.Submit::task)
        .doesNotHaveDuplicates()
        .hasSizeBetween(8, 21);
    outcomes.expectTerminated(supervisor);
  }

  @Test
  void aLaterStepReusesAnEarlierResult() {
    TestProbe<Outcome<List<Integer>>> outcomes = kit.createTestProbe();
    Tasks.Echo task = new Tasks.Echo(4);
    supervise(
        () -> Plan.run(task).then(first -> Plan.runAll(List.of(task, new Tasks.Echo(4)))),
        outcomes);
    pool.expectMessageClass(WorkerPool.Submit.class)
        .replyTo()
        .tell(new WorkerPool.Succeeded(task, 4, Cost.NONE));
    outcomes.expectMessage(new Outcome.Completed<>(List.of(4, 4)));
    pool.expectNoMessage();
  }

  @Test
  void aTaskThatWasGivenUpFailsTheSeries() {
    TestProbe<Outcome<Integer>> outcomes = kit.createTestProbe();
    supervise(() -> Plan.run(new Tasks.Echo(1)), outcomes);
    WorkerPool.Submit submit = pool.expectMessageClass(WorkerPool.Submit.class);
    submit.replyTo().tell(new WorkerPool.GaveUp(submit.task(), "no luck"));
    outcomes.expectMessage(new Outcome.Failed<>("no luck"));
  }

  @Test
  void aParticleAsksForItsFitnessAndMovesByThePureStep() {
    TestProbe<SeriesSupervisor.Command> supervisor = kit.createTestProbe();
    Search search = GRID.search(SWARM, List.of(), new Seed(1));
    Candidate start = search.member(0);
    ActorRef<Generation> particle =
        kit.spawn(CandidateActor.create(0, start, supervisor.ref()::tell));
    assertThat(supervisor.expectMessageClass(CandidateActor.AskFitness.class).position())
        .isEqualTo(start.position());
    Generation generation =
        search.score(List.of(start.position(), new double[5]), new double[] {2, 1}, 0);
    particle.tell(generation);
    assertThat(supervisor.expectMessageClass(CandidateActor.AskFitness.class).position())
        .isEqualTo(start.next(generation).position());
  }
}
