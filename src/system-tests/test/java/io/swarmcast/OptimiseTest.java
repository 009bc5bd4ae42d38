package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.job.OptimiseRequest;
import io.swarmcast.optimise.Ending;
import io.swarmcast.optimise.Fitness;
import io.swarmcast.optimise.Optimiser;
import io.swarmcast.optimise.Point;
import io.swarmcast.optimise.Space;
import io.swarmcast.optimise.Trial;
import io.swarmcast.problem.Optimisation;
import io.swarmcast.problem.Run;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class OptimiseTest extends EngineFixture {
  private static final Space SPACE =
      Space.empty().withReal("x", -5, 5).withInteger("n", 0, 9).withChoice("c", "a", "b");

  private static double bowl(Point point) {
    return Math.abs(point.real("x") - 2)
        + Math.abs(point.integer("n") - 7)
        + (point.choice("c").equals("b") ? 0 : 1);
  }

  private static List<List<Trial>> trialsOf(Optimisation found) {
    return found.runs().stream().<List<Trial>>map(run -> new ArrayList<>(run.trials())).toList();
  }

  @Test
  void everyOptimiserScoresTheSameCandidatesOnAnyThreadsAndTheRepeatsAreTested() {
    OptimiseRequest request =
        OptimiseRequest.of(SPACE, OptimiseTest::bowl)
            .withOptimisers(Optimiser.values())
            .withRepeats(8)
            .withBudget(400)
            .withStart(Map.of("x", 0.0, "n", 1, "c", "a"));
    Optimisation found = swarmcast.submit(request).await();
    try (Swarmcast single = Swarmcast.start(Settings.defaults().with("engine.threads", 1))) {
      assertThat(trialsOf(single.submit(request).await()))
          .isEqualTo(trialsOf(found))
          .isEqualTo(trialsOf(request.run()));
    }
    assertThat(found.runs())
        .hasSize(40)
        .allMatch(
            run ->
                run.evaluations() == 400
                    && run.trials().get(0).loss() == 9
                    && run.ending() == Ending.BUDGET);
    assertThat(found.best().real("x")).isCloseTo(2, within(1e-3));
    assertThat(found.best().integer("n")).isEqualTo(7);
    assertThat(found.pValue(Optimiser.RANDOM)).isLessThan(0.05);
    assertThat(found.median(Optimiser.PSO)).isLessThan(found.median(Optimiser.RANDOM));
    assertThat(trialsOf(request.withSeed(2).run())).isNotEqualTo(trialsOf(found));
  }

  @Test
  void aFitnessThatThrowsHangsOrGivesNoNumberLosesThatCandidateAlone() {
    CountDownLatch end = new CountDownLatch(1);
    Fitness moody =
        point -> {
          if (point.integer("n") == 0) {
            throw new IOException("no disk");
          } else if (point.integer("n") == 1) {
            throw new StackOverflowError();
          } else if (point.integer("n") == 2 && point.real("x") > 3) {
            // Deaf to interrupts, as a loop would be.
            while (end.getCount() > 0) {
              Thread.interrupted();
              java.util.concurrent.locks.LockSupport.parkNanos(10_000_000);
            }
          }
          return point.integer("n") == 3 ? Double.NaN : bowl(point);
        };
    try {
      Optimisation found =
          swarmcast
              .submit(
                  OptimiseRequest.of(SPACE, moody)
                      .withOptimiser(Optimiser.RANDOM)
                      .withBudget(300)
                      .withCallLimit(Duration.ofSeconds(1)))
              .await();
      List<Trial> trials = found.runs().get(0).trials();
      Predicate<Trial> doomed =
          trial ->
              List.of(0, 1, 3).contains(trial.values().get("n"))
                  || (trial.values().get("n").equals(2) && (double) trial.values().get("x") > 3);
      assertThat(trials)
          .hasSize(300)
          .allMatch(trial -> doomed.test(trial) == (trial.status() == Trial.Status.FAILED));
      assertThat(found.failed()).isEqualTo(trials.stream().filter(doomed).count());
      assertThat(trials.stream().map(Trial::note).distinct())
          .containsExactlyInAnyOrder(
              "",
              "the fitness threw java.io.IOException: no disk",
              "the fitness threw java.lang.StackOverflowError",
              "the fitness returned NaN",
              "the fitness took longer than the 1 s that optimise.call-limit allows");
      assertThat(found.verdict())
          .anyMatch(line -> line.startsWith(found.failed() + " candidates failed"));
    } finally {
      end.countDown();
    }
    assertThatThrownBy(
            () ->
                swarmcast
                    .submit(OptimiseRequest.of(SPACE, point -> point.real("y")).withBudget(8))
                    .await())
        .hasMessageContainingAll("every candidate failed", "has no \"y\"");
  }

  @Test
  void aSearchShowsProgressAndACancelInterruptsItsFitness() throws InterruptedException {
    CountDownLatch interrupted = new CountDownLatch(1);
    AtomicBoolean stall = new AtomicBoolean();
    CountDownLatch stalled = new CountDownLatch(1);
    Job<Optimisation> job =
        swarmcast.submit(
            OptimiseRequest.of(
                    SPACE,
                    point -> {
                      try {
                        boolean stalls = stall.get();
                        if (stalls) {
                          stalled.countDown();
                        }
                        Thread.sleep(stalls ? 600_000 : 2);
                      } catch (InterruptedException e) {
                        interrupted.countDown();
                      }
                      return bowl(point);
                    })
                .withBudget(100_000));
    Await.until(() -> job.progress().fraction() > 0.001);
    stall.set(true);
    stalled.await();
    job.cancel();
    interrupted.await();
    assertThatThrownBy(job::await).isInstanceOf(CancellationException.class);
  }

  @Test
  void stagnationAndTheTimeLimitEndASearch() {
    OptimiseRequest request = OptimiseRequest.of(SPACE, point -> 1).withBudget(1_000_000);
    Run stagnant = swarmcast.submit(request.withStagnation(120)).await().runs().get(0);
    assertThat(List.<Object>of(stagnant.ending(), stagnant.evaluations()))
        .containsExactly(Ending.STAGNATION, 150);
    assertThat(
            swarmcast
                .submit(request.withTimeLimit(Duration.ofMillis(20)))
                .await()
                .runs()
                .get(0)
                .ending())
        .isEqualTo(Ending.TIME_LIMIT);
  }

  @Test
  void whatCannotRunIsRefusedWithTheFix() {
    OptimiseRequest request = OptimiseRequest.of(SPACE, OptimiseTest::bowl);
    assertThatThrownBy(() -> request.withPopulation(30).withBudget(20))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("budget of 20", "population of 30", "at least 30");
    assertThatThrownBy(() -> OptimiseRequest.of(Space.empty(), point -> 0))
        .hasMessageContaining("the space is empty");
    assertThatThrownBy(() -> request.withBudget(1_000_000).withRepeats(100))
        .hasMessageContaining("fewer repeats");
    assertThatThrownBy(() -> OptimiseRequest.of("java.lang.String"))
        .hasMessageContaining("there is no problem");
  }
}
