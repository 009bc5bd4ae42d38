package io.swarmcast.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Jobs;
import io.swarmcast.Samples;
import io.swarmcast.Swarmcast;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.task.DirectRunner;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Shelf;
import io.swarmcast.task.StageWork;
import io.swarmcast.task.Visit;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import io.swarmcast.wire.Wire;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class PipelineTest {

  @SuppressWarnings("unchecked")
  private static <T> T sent(T value) {
    return (T) Wire.decode(Wire.encode(value));
  }

  /** Each visit goes to a node that has never seen its partition, and rests it on the disk. */
  private static <T> T elsewhere(StageWork<T> work) {
    if (work instanceof WorkUnit<T> unit) {
      return sent(DirectRunner.run(sent(unit).plan()));
    }
    Visit<T> visit = sent(((Visit<T>) work).portable());
    try (Shelf shelf = new Shelf()) {
      Visit<T> resting =
          new Visit<>(
              visit.partition(),
              visit.origin(),
              0,
              visit.moves(),
              visit.question(),
              visit.size(),
              Visit.Rest.DISK,
              false);
      Workflow<T> steps = resting.start(shelf);
      while (steps instanceof Workflow.Stage<?, T> stage) {
        steps = elsewhere(stage);
      }
      return sent(DirectRunner.run(resting.forHolder(resting.keptMoves()).start(shelf)));
    }
  }

  private static <T, R> Workflow<R> elsewhere(Workflow.Stage<T, R> stage) {
    return stage
        .next()
        .apply(
            stage.units().stream()
                .<Outcome<T>>map(unit -> new Outcome.Completed<>(elsewhere(unit)))
                .toList());
  }

  @Test
  void everyVisitAndUnitGivesTheSameResultAfterTravellingAsBytes() {
    List<Series> series = new ArrayList<>(Jobs.series(4, 60, 1));
    series.add(
        Series.of("shop", LocalDate.of(2024, 1, 1), "business-days", Samples.seasonal(90, 5, 1)));
    series.add(
        Series.of(
            "load",
            new Timeline(
                new io.swarmcast.series.Calendar.Clock(ZoneId.of("Europe/Berlin"), true), 0, 3_600),
            Samples.seasonal(120, 24, 1)));
    ForecastRequest request =
        ForecastRequest.of(series, 3)
            .with("pooled.min-rows", 50)
            .with("tabular.min-values", 100)
            .with("trees.count", 20)
            .with("holidays", "DE")
            .with("level", 80)
            .with("time-limit", "1h");
    List<String> stages = new ArrayList<>();
    Workflow<ForecastResult> workflow = request.workflow();
    while (workflow instanceof Workflow.Stage<?, ForecastResult> stage) {
      stages.add(stage.title());
      workflow = elsewhere(stage);
    }
    assertThat(stages)
        .containsExactly(
            "grouping",
            "baseline hold-out",
            "baseline",
            "hold-out sampling",
            "hold-out pooling",
            "validating",
            "weighing",
            "calibrating",
            "sampling",
            "pooling",
            "fitting");
    try (Swarmcast swarmcast = Swarmcast.start()) {
      assertThat(Jobs.csvOf(((Workflow.Finished<ForecastResult>) workflow).result()))
          .isEqualTo(Jobs.csvOf(swarmcast.submit(request).await()));
    }
  }
}
