package io.swarmcast.method.summary;

import io.swarmcast.learn.Regressor;
import io.swarmcast.model.SegmentModel;
import io.swarmcast.search.Partition;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.search.Segment;
import io.swarmcast.strategy.Strategy;
import io.swarmcast.treat.Finding;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the fit of one series chose and found, as the summary and the report show it.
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
  public record SegmentShape(Segment segment, List<Integer> lags, int hiddenUnits, int regimes) {
    static SegmentShape of(SegmentModel model, int lags) {
      List<Integer> used =
          IntStream.of(model.columns()).filter(c -> c < lags).mapToObj(c -> c + 1).toList();
      Regressor fitted = model.regressor();
      return new SegmentShape(model.segment(), used, fitted.hiddenUnits(), fitted.regimes());
    }
  }

  public static FitSummary of(List<Fact> facts) {
    return new FitSummary(List.copyOf(facts), null, null, List.of(), List.of(), null);
  }

  /** The summary of a strategy's models, whose first {@code lags} inputs are lags. */
  public static FitSummary of(List<Fact> facts, Strategy.Cover cover, int lags) {
    List<SegmentShape> shapes =
        cover.model().models().stream().map(model -> SegmentShape.of(model, lags)).toList();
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

  /** A copy with some facts put before its own. */
  public FitSummary after(List<Fact> earlier) {
    return withFacts(Stream.concat(earlier.stream(), facts.stream()).distinct());
  }

  private FitSummary withFacts(Stream<Fact> others) {
    return new FitSummary(others.toList(), fallback, search, segments, members, rules);
  }

  /** True if it comes from a saved model. */
  public boolean isRecorded() {
    return factsWithMembers().anyMatch(Fact.Recorded.class::isInstance);
  }

  /** What was recognised in the history. */
  public List<Finding> findings() {
    return facts.stream()
        .filter(Fact.Treated.class::isInstance)
        .map(fact -> ((Fact.Treated) fact).finding())
        .toList();
  }

  /** The facts of the model itself. */
  public FitSummary withoutFindings() {
    return withFacts(facts.stream().filter(fact -> !(fact instanceof Fact.Treated)));
  }

  /** The covariates and events that it or any member learned from. */
  public Stream<String> covariatesUsed() {
    return factsWithMembers()
        .filter(Fact.CovariatesUsed.class::isInstance)
        .flatMap(fact -> ((Fact.CovariatesUsed) fact).names().stream());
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

  private Stream<Fact> factsWithMembers() {
    return Stream.concat(facts.stream(), members.stream().flatMap(member -> member.facts.stream()));
  }
}
