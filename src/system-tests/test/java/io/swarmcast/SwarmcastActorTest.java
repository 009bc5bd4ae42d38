package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.series.Series;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SwarmcastActorTest {
  private final ActorTestKit host = ActorTestKit.create();
  private final ActorRef<SwarmcastActor.Command> engine = host.spawn(SwarmcastActor.create());
  private final TestProbe<SwarmcastActor.Event<ForecastResult>> events = host.createTestProbe();

  @AfterEach
  void shutDown() {
    host.shutdownTestKit();
  }

  private List<SwarmcastActor.Event<ForecastResult>> nextBesidesProgress(int count) {
    return Stream.generate(() -> events.receiveMessage(Duration.ofSeconds(100)))
        .filter(event -> !(event instanceof SwarmcastActor.Progressed<?>))
        .limit(count)
        .toList();
  }

  @Test
  void aJobTellsItsProgressEachSeriesAndItsEnd() {
    engine.tell(
        new SwarmcastActor.Submit<>(
            "job",
            ForecastRequest.of(List.of(Series.of("a", 1, 2, 3), Series.of("b", Double.NaN)), 2),
            events.ref()));
    assertThat(events.receiveMessage(Duration.ofSeconds(100)))
        .isInstanceOf(SwarmcastActor.Progressed.class);
    assertThat(nextBesidesProgress(3))
        .hasExactlyElementsOfTypes(
            SwarmcastActor.SeriesDone.class,
            SwarmcastActor.SeriesFailed.class,
            SwarmcastActor.Succeeded.class);
  }

  @Test
  void anIdInUseIsRefusedAndACancelEndsTheJobOnce() {
    var submit =
        new SwarmcastActor.Submit<>(
            "job", ForecastRequest.of(Jobs.series(500, 100, 1), 18), events.ref());
    engine.tell(submit);
    engine.tell(submit);
    engine.tell(new SwarmcastActor.Cancel("job"));
    assertThat(nextBesidesProgress(2))
        .hasExactlyElementsOfTypes(SwarmcastActor.Failed.class, SwarmcastActor.Cancelled.class);
    events.expectNoMessage();
  }
}
