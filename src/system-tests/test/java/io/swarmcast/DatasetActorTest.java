package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.TrackRequest;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.series.Series;
import io.swarmcast.service.Sales;
import io.swarmcast.track.IssuedForecast;
import io.swarmcast.track.Tracking;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class DatasetActorTest {
  private static final Duration WAIT = Duration.ofSeconds(60);

  private final ActorTestKit kit = ActorTestKit.create();
  private final TestProbe<DatasetActor.Event> listener = kit.createTestProbe();
  private final ActorRef<SwarmcastActor.Command> engine = kit.spawn(SwarmcastActor.create());

  @AfterEach
  void stop() {
    kit.shutdownTestKit();
  }

  private static Series from(int day, double... values) {
    return Series.of("a", Sales.START.plusDays(day), "daily", values);
  }

  private <T extends DatasetActor.Event> T next(Class<T> type) {
    return listener.expectMessageClass(type, WAIT);
  }

  @Test
  void itUpdatesAlertsRefusesAndRefitsAndItsForecastsCanBeTracked() {
    double[] values = IntStream.range(0, 140).mapToDouble(day -> Sales.value("a", day)).toArray();
    ForecastRequest start =
        ForecastRequest.of(from(0, Arrays.copyOf(values, 120)), 7)
            .withMethod("theta")
            .withLevels(80);
    var sales = kit.spawn(DatasetActor.create(engine, start, true, listener.ref()));
    next(DatasetActor.Refitted.class);
    IssuedForecast first = next(DatasetActor.Updated.class).forecasts().get(0);
    assertThat(first.upper(80)).isEqualTo(start.run().forecast("a").upper(80));

    sales.tell(new DatasetActor.Observe(List.of(from(120, 9_000))));
    assertThat(next(DatasetActor.Alerted.class).anomaly().time()).isEqualTo(Sales.day(120));
    assertThat(next(DatasetActor.Updated.class).forecasts().get(0).times())
        .startsWith(Sales.day(121));

    sales.tell(new DatasetActor.Observe(List.of(from(90_000, 1))));
    assertThat(next(DatasetActor.Refused.class).reason()).contains("far in the future");

    sales.tell(new DatasetActor.Observe(List.of(from(120, Arrays.copyOfRange(values, 120, 140)))));
    assertThat(next(DatasetActor.Updated.class).version()).isEqualTo(3);
    assertThat(next(DatasetActor.Refitted.class).reason())
        .isEqualTo("21 values are new since the last fit");

    TestProbe<SwarmcastActor.Event<Tracking>> tracker = kit.createTestProbe();
    engine.tell(
        new SwarmcastActor.Submit<>(
            "track", TrackRequest.of(List.of(from(0, values)), List.of(first)), tracker.ref()));
    var end =
        Stream.generate(() -> tracker.receiveMessage(WAIT))
            .filter(SwarmcastActor.Event::isEnd)
            .findFirst()
            .orElseThrow();
    assertThat(((SwarmcastActor.Succeeded<Tracking>) end).result().scored()).isEqualTo(7);
  }

  @Test
  void itPlansByWeeksWithANewItemAndTakesOtherOverrides() {
    Series history =
        from(0, IntStream.range(0, 140).mapToDouble(day -> Sales.value("a", day)).toArray());
    ForecastRequest start =
        ForecastRequest.of(history, 7)
            .withMethod("theta")
            .withPeriods("weekly")
            .withLifecycle(List.of(Lifecycle.of("b").withLike("a")));
    var sales = kit.spawn(DatasetActor.create(engine, start, false, listener.ref()));
    next(DatasetActor.Refitted.class);
    double[] week = next(DatasetActor.Updated.class).forecasts().get(1).values();
    assertThat(week).hasSize(1).isEqualTo(start.run().forecast("b").values());

    sales.tell(
        new DatasetActor.Replan(
            List.of(ForecastOverride.add("b", Sales.day(140), Sales.day(140), 100))));

    IssuedForecast planned = next(DatasetActor.Updated.class).forecasts().get(1);
    assertThat(planned.values()[0]).isCloseTo(week[0] + 100, within(1e-9));
    assertThat(planned.statistical()).isEqualTo(week);
  }
}
