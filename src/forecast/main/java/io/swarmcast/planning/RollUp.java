package io.swarmcast.planning;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.interval.Prediction;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.pipeline.MethodFit;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Adds a hierarchy up again once its lifecycle has changed the bottom series.
 *
 * @param before the hierarchy of the carriers, whose outcomes are {@code fitted}, by id
 */
record RollUp(Hierarchy before, Map<String, SplitOutcome> fitted, boolean reconciled) {
  Lifecycles.Results of(List<SplitOutcome> items, Settings settings) {
    Map<String, SplitOutcome> bottoms =
        items.stream().collect(Collectors.toMap(one -> one.split().id(), one -> one));
    Hierarchy all =
        requireNonNull(
            Hierarchy.of(
                items.stream().map(one -> one.split().series()).toList(),
                0,
                settings.with(JobSettings.FIND_TOTALS, false)));
    SumIndex index = new SumIndex(all.series().stream().map(Series::id).toList());
    List<SplitOutcome> outcomes =
        all.series().stream()
            .map(
                one ->
                    bottoms.containsKey(one.id())
                        ? bottoms.get(one.id())
                        : sumOf(
                            one,
                            index.partsOf(one.id()).stream()
                                .map(part -> requireNonNull(bottoms.get(part)))
                                .toList()))
            .toList();
    return new Lifecycles.Results(
        new Hierarchy(
            all.spec(),
            all.series(),
            all.matrix(),
            all.levelEnds(),
            all.idleSteps(),
            before.notes()),
        outcomes);
  }

  @SuppressWarnings(
      "ReferenceEquality") // An outcome that the lifecycle has left alone is the same object.
  private SplitOutcome sumOf(Series sum, List<SplitOutcome> parts) {
    SplitOutcome own = fitted.get(sum.id());
    if (own != null && parts.stream().allMatch(part -> part == fitted.get(part.split().id()))) {
      return own;
    }
    Item item = new Item(sum, StepRange.ALL);
    for (SplitOutcome part : parts) {
      if (part.outcome().completed().isEmpty()) {
        return item.failure(
            Text.format(
                "it would be short of its part %s, which has no result: %s",
                Text.quote(part.split().id()), Item.reasonOf(part.outcome())));
      }
    }
    List<Prediction> each = parts.stream().map(RollUp::predictionOf).toList();
    double[] values = new double[each.get(0).values().length];
    each.forEach(part -> Vectors.add(values, 1, part.values()));
    boolean hasOwn = own != null && own.outcome().completed().isPresent();
    // A sum that has only new parts takes its spread from the largest.
    SplitOutcome source =
        hasOwn
            ? requireNonNull(own)
            : parts.get(Indices.argMax(parts.size(), at -> sizeOf(each.get(at).values())));
    if (hasOwn && !reconciled) {
      Vectors.add(values, 1, predictionOf(source).values());
      parts.stream()
          .map(part -> fitted.get(part.split().id()))
          .filter(part -> part != null && part.outcome().completed().isPresent())
          .forEach(part -> Vectors.add(values, -1, predictionOf(part).values()));
    }
    double doubt =
        Math.sqrt(
            each.stream()
                .mapToDouble(
                    part ->
                        StrictMath.pow(
                            part.levelDoubt() * sizeOf(part.values()) / sizeOf(values), 2))
                .sum());
    SplitResult.Run run = source.outcome().completed().orElseThrow().first();
    MethodFit fit =
        run.fit()
            .resizedTo(values)
            .map(
                prediction ->
                    prediction.withLevelDoubt(doubt > 0 && Double.isFinite(doubt) ? doubt : 0))
            .after(List.of(Fact.Flag.PARTS_CHANGE));
    return item.outcome(
        new SplitResult.Run(
            hasOwn ? fit : fit.summarisedAs(FitSummary.of(List.of(Fact.Flag.PARTS_CHANGE))),
            run.assessment()),
        source,
        List.of());
  }

  private static Prediction predictionOf(SplitOutcome one) {
    return one.outcome().completed().orElseThrow().first().fit().predictions().get(0);
  }

  private static double sizeOf(double[] values) {
    return Moments.sum(Vectors.map(values, Math::abs));
  }
}
