package io.swarmcast.method.summary;

import io.swarmcast.search.Partition;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.search.Segment;
import io.swarmcast.strategy.Strategy;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What was chosen for one series.
 *
 * @param search the partitions, where the horizon's cuts were chosen
 * @param segments the size of each model that covers the horizon
 * @param members those of the mean, if the forecast is one
 * @param rules the model as fuzzy rules, if it has regimes
 */
public record FitSummary(
    List<Fact> facts,
    @Nullable Fallback fallback,
    @Nullable SearchTrace search,
    List<SegmentShape> segments,
    List<Member> members,
    @Nullable RegimeRules rules) {
  /** A member of a mean, its share, and what was chosen for it. */
  public record Member(String name, double weight, List<Fact> facts) {}

  /** One segment's model. Lags count from 1; hidden units and regimes are 0 if it has none. */
  public record SegmentShape(Segment segment, List<Integer> lags, int hiddenUnits, int regimes) {}

  public static FitSummary of(List<Fact> facts) {
    return new FitSummary(List.copyOf(facts), null, null, List.of(), List.of(), null);
  }

  /** The summary of a strategy's models, whose first {@code lags} inputs are lags. */
  public static FitSummary of(List<Fact> facts, Strategy.Cover cover, int lags) {
    List<SegmentShape> shapes =
        cover.model().models().stream()
            .map(
                model ->
                    new SegmentShape(
                        model.segment(),
                        IntStream.of(model.columns())
                            .filter(column -> column < lags)
                            .mapToObj(column -> column + 1)
                            .toList(),
                        model.regressor().hiddenUnits(),
                        model.regressor().regimes()))
            .toList();
    List<Fact> all = new ArrayList<>(facts);
    if (lags > 0) {
      all.add(size(Fact.Dimension.LAGS, shapes, shape -> shape.lags().size()));
    }
    if (shapes.get(0).hiddenUnits() > 0) {
      all.add(size(Fact.Dimension.HIDDEN_UNITS, shapes, SegmentShape::hiddenUnits));
    }
    if (shapes.get(0).regimes() > 0) {
      all.add(size(Fact.Dimension.REGIMES, shapes, SegmentShape::regimes));
    }
    return new FitSummary(List.copyOf(all), null, cover.search(), shapes, List.of(), null);
  }

  private static Fact size(
      Fact.Dimension dimension, List<SegmentShape> shapes, ToIntFunction<SegmentShape> size) {
    IntSummaryStatistics range = shapes.stream().mapToInt(size).summaryStatistics();
    return new Fact.Size(dimension, range.getMin(), range.getMax());
  }

  public FitSummary fallingBack(Fallback reason) {
    return new FitSummary(facts, reason, search, segments, members, rules);
  }

  public FitSummary withRules(RegimeRules found) {
    return new FitSummary(facts, fallback, search, segments, members, found);
  }

  /** The best partition, or the only one; empty for a method that has no segments. */
  public Optional<Partition> partition() {
    return search != null
        ? Optional.of(search.best().partition())
        : segments.isEmpty()
            ? Optional.empty()
            : Optional.of(new Partition(segments.stream().map(SegmentShape::segment).toList()));
  }
}
