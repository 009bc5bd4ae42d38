package io.swarmcast.planning;

import io.swarmcast.method.summary.Fact;
import io.swarmcast.pipeline.Assessment;
import io.swarmcast.pipeline.MethodFit;
import io.swarmcast.pipeline.Split;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A series that the lifecycle concerns, as it will stand in the result.
 *
 * @param history its own values, up to the last step before its forecast
 * @param onSale the positions on that history's timeline from its start to its end
 */
record Item(Series history, StepRange onSale) {
  /**
   * {@code onSale} and {@code length} count on the {@code timeline}, whose step at that length is
   * the first to be forecast.
   */
  static Item of(Series own, Timeline timeline, int length, StepRange onSale) {
    double[] values = Splicing.valuesOn(own, timeline, length);
    int found = Indices.first(0, length, at -> !Double.isNaN(values[at]));
    int first = found < 0 ? length - 1 : found;
    double[] kept =
        Vectors.of(
            first, length, at -> Double.isNaN(values[at]) && at > onSale.last() ? 0 : values[at]);
    return new Item(
        Splicing.spliced(
            own.id(), timeline.from(first), kept, List.of(new Splicing.Source(own, 0))),
        new StepRange(onSale.first() - first, onSale.last() - first));
  }

  /**
   * Up to the end of another series, as when a hierarchy has brought its carrier to the common end.
   */
  Item upTo(Series other) {
    int length = (int) history.timeline().nearest(Splicing.endOf(other)) + 1;
    return length <= history.length() ? this : of(history, history.timeline(), length, onSale);
  }

  /** A factor at each step ahead, and 0 where it is not on sale. */
  double[] whileOnSale(double factor, int horizon) {
    return Vectors.of(horizon, step -> onSale.holds((long) history.length() + step) ? factor : 0);
  }

  /** Its start and its end, where they matter to the forecast. */
  List<Fact> facts(int horizon) {
    List<Fact> facts = new ArrayList<>();
    if (onSale.first() > history.length()) {
      facts.add(new Fact.Starts(history.timeline().label(onSale.first())));
    }
    if (onSale.last() < history.length() + horizon - 1L) {
      facts.add(new Fact.Ends(history.timeline().label(onSale.last())));
    }
    return facts;
  }

  /** Its result, from a run that is in its units already. */
  SplitOutcome outcome(SplitResult.Run run, SplitOutcome source, List<Fact> facts) {
    int horizon = run.fit().predictions().get(0).values().length;
    MethodFit fit =
        run.fit()
            .times(whileOnSale(1, horizon))
            .after(Stream.concat(facts.stream(), facts(horizon).stream()).toList());
    // A hold-out counts once, for the series that was fitted.
    Assessment assessment =
        source.split().id().equals(history.id())
            ? run.assessment()
            : new Assessment(run.assessment().calibration(), null, new double[0]);
    return new SplitOutcome(
        Split.atEnd(history, source.split().bounds()),
        source
            .outcome()
            .map(
                result ->
                    new SplitResult(
                        result.seasons(), List.of(List.of(new SplitResult.Run(fit, assessment))))));
  }

  SplitOutcome failure(String reason) {
    return new SplitOutcome(Split.atEnd(history, Bounds.NONE), new Outcome.Failed<>(reason));
  }

  static String reasonOf(Outcome<?> outcome) {
    return outcome instanceof Outcome.Failed<?> failed
        ? failed.reason()
        : "the time limit was reached";
  }
}
