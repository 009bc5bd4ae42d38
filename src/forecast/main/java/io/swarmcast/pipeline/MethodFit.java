package io.swarmcast.pipeline;

import io.swarmcast.covariate.Explanation;
import io.swarmcast.interval.Prediction;
import io.swarmcast.method.summary.Fallback;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Cost;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
    return new MethodFit(
        predictions, explanation, summary.fallingBack(Fallback.Reason.OUT_OF_TIME), cost, model);
  }

  /** With other values from each origin. What they add is one more effect. */
  MethodFit reconciled(List<double[]> values) {
    Explanation explained = explanation;
    if (explained != null) {
      Map<String, double[]> effects = new TreeMap<>(explained.effects());
      effects.put("reconciliation", Vectors.minus(values.get(0), predictions.get(0).values()));
      explained = new Explanation(explained.baseline(), effects);
    }
    List<Prediction> moved =
        Indices.map(values.size(), origin -> predictions.get(origin).movedTo(values.get(origin)));
    return new MethodFit(moved, explained, summary, cost, model);
  }
}
