package io.swarmcast.pipeline;

import io.swarmcast.covariate.Explanation;
import io.swarmcast.interval.Prediction;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Cost;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One method's fit to one split, and its prediction from each origin.
 *
 * @param explanation null unless one was asked for
 * @param model null unless it is to be saved
 */
public record MethodFit(
    List<Prediction> predictions,
    @Nullable Explanation explanation,
    FitSummary summary,
    Cost cost,
    @Nullable SeriesModel model) {
  MethodFit cutShort() {
    return summarisedAs(summary.fallingBack(Fallback.Reason.OUT_OF_TIME));
  }

  /**
   * With other values from each origin. What they add is one more effect, under the name of its
   * {@code cause}.
   */
  MethodFit movedTo(List<double[]> values, String cause) {
    Explanation explained =
        explaining(Vectors.minus(values.get(0), predictions.get(0).values()), cause);
    List<Prediction> moved =
        Indices.map(values.size(), origin -> predictions.get(origin).movedTo(values.get(origin)));
    return new MethodFit(moved, explained, summary, cost, model);
  }

  private @Nullable Explanation explaining(double[] change, String cause) {
    if (explanation == null) {
      return null;
    }
    Map<String, double[]> effects = new TreeMap<>(explanation.effects());
    effects.merge(
        cause, change, (earlier, later) -> Vectors.of(later.length, t -> earlier[t] + later[t]));
    return new Explanation(explanation.baseline(), effects);
  }

  /** For a forecast from one origin: with each step times a factor. */
  public MethodFit times(double[] factors) {
    if (DoubleStream.of(factors).allMatch(factor -> factor == 1)) {
      return this;
    }
    return new MethodFit(
        List.of(predictions.get(0).times(factors)),
        explanation == null ? null : explanation.map(part -> Vectors.times(part, factors)),
        summary,
        cost,
        model);
  }

  /** For a forecast from one origin: with other values, and a spread that suits their size. */
  public MethodFit resizedTo(double[] values) {
    double ratio =
        Moments.sum(Vectors.map(values, Math::abs))
            / Moments.sum(Vectors.map(predictions.get(0).values(), Math::abs));
    double[] own = predictions.get(0).values();
    double[] factors =
        Vectors.of(
            values.length,
            t -> values[t] == 0 && own[t] != 0 ? 0 : Double.isFinite(ratio) ? ratio : 1);
    return times(factors).movedTo(List.of(values), "lifecycle");
  }

  /** For a forecast from one origin: with the values that overrides have made of it. */
  public MethodFit planned(double[] plan) {
    Prediction own = predictions.get(0);
    return new MethodFit(
        List.of(own.withPlan(plan)),
        explaining(Vectors.minus(plan, own.values()), "overrides"),
        summary,
        cost,
        model);
  }

  public MethodFit map(UnaryOperator<Prediction> change) {
    return new MethodFit(
        predictions.stream().map(change).toList(), explanation, summary, cost, model);
  }

  public MethodFit summarisedAs(FitSummary other) {
    return new MethodFit(predictions, explanation, other, cost, model);
  }

  /** With some facts put before its own. */
  public MethodFit after(List<Fact> facts) {
    return summarisedAs(summary.after(facts));
  }
}
