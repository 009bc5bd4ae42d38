package io.swarmcast.planning;

import static java.util.Objects.requireNonNull;

import io.swarmcast.method.summary.Fact;
import io.swarmcast.pipeline.MethodFit;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A series and all that succeed it. They are forecast as one unbroken series, the carrier, and each
 * takes its share of that forecast while it is on sale. A series without successors is a line of
 * one.
 */
final class ProductLine {
  /** So many of two successors' own values weigh as much as the shares that they were given. */
  private static final double VALUES_TO_TRUST = 4;

  private static final int RECENT_VALUES = 56;

  private final Assortment assortment;
  private final Timeline timeline;
  private final int length;
  private final Map<String, Item> items = new LinkedHashMap<>();

  /**
   * Each member's level over the first's, as the shares have it and as its own values correct that.
   */
  private final Map<String, Double> givenLevels = new HashMap<>();

  private final Map<String, Double> levels = new HashMap<>();
  private final Series carrier;

  /** {@code isModelled} says which ids a saved model knows, or holds for all. */
  ProductLine(String first, Assortment assortment, int horizon, Predicate<String> isModelled) {
    this.assortment = assortment;
    Series oldest = assortment.series(first);
    timeline = oldest.timeline();
    List<Series> members = membersFrom(first).map(assortment::series).toList();
    long end =
        members.stream()
            .map(one -> Splicing.valuesIn(one) > 0 ? one : assortment.usualAmong(timeline))
            .mapToLong(Splicing::endOf)
            .max()
            .orElseThrow();
    length = (int) timeline.nearest(end) + 1;
    place(first, 1, 1);
    // The heir gives its name, so that its new values are screened against the model.
    List<Series> heirsFirst =
        members.stream()
            .sorted(
                Comparator.comparing((Series one) -> Splicing.valuesIn(one) == 0)
                    .thenComparingLong(one -> -startOf(one.id())))
            .toList();
    Series named =
        heirsFirst.stream()
            .filter(one -> isModelled.test(one.id()))
            .findFirst()
            .orElse(heirsFirst.get(0));
    double level = givenLevels.getOrDefault(named.id(), 1.0);
    Series joined =
        Splicing.spliced(
            named.id(),
            timeline,
            Vectors.map(demandOf(first), value -> value * level),
            sourcesOf(members));
    boolean ends =
        members.stream()
            .filter(one -> assortment.successorsOf(one.id()).isEmpty())
            .allMatch(one -> assortment.rowOf(one.id()).end() != null);
    carrier = ends ? joined.withUnknownFuture(horizon) : joined;
  }

  private Stream<String> membersFrom(String id) {
    return Stream.concat(
        Stream.of(id), assortment.successorsOf(id).stream().flatMap(this::membersFrom));
  }

  /**
   * The latest member's covariates count from its start, and any member's where no other has them.
   */
  private List<Splicing.Source> sourcesOf(List<Series> members) {
    List<Series> latestFirst =
        members.stream().sorted(Comparator.comparingLong(one -> -startOf(one.id()))).toList();
    return Stream.concat(
            latestFirst.stream().map(one -> new Splicing.Source(one, (int) startOf(one.id()))),
            latestFirst.stream().limit(members.size() - 1L).map(one -> new Splicing.Source(one, 0)))
        .toList();
  }

  /**
   * Unless it is given, a successor starts with its first value, or after its predecessor's end, or
   * now.
   */
  private long startOf(String id) {
    Lifecycle row = assortment.rowOf(id);
    Series own = assortment.series(id);
    if (row.start() != null || row.replaces() == null) {
      return StepRange.overlapping(timeline, row.start(), null, row.where()).first();
    }
    if (Splicing.valuesIn(own) > 0) {
      return timeline.nearest(own.timeline().timeOf(0));
    }
    return assortment.rowOf(row.replaces()).end() == null
        ? length
        : Math.min(Integer.MAX_VALUE, givenEndOf(row.replaces()) + 1);
  }

  private long givenEndOf(String id) {
    Lifecycle row = assortment.rowOf(id);
    return StepRange.overlapping(timeline, null, row.end(), row.where()).last();
  }

  private void place(String id, double givenLevel, double level) {
    List<String> successors = assortment.successorsOf(id);
    long end =
        successors.stream().mapToLong(next -> startOf(next) - 1).reduce(givenEndOf(id), Math::min);
    items.put(
        id, Item.of(assortment.series(id), timeline, length, new StepRange(startOf(id), end)));
    givenLevels.put(id, givenLevel);
    levels.put(id, level);
    double[] shares = sharesOf(successors);
    for (int at = 0; at < shares.length; at++) {
      place(
          successors.get(at),
          givenLevel * assortment.rowOf(successors.get(at)).share(),
          level * shares[at]);
    }
  }

  /**
   * Successors that split one predecessor keep their total share, and divide it as they have sold.
   */
  private double[] sharesOf(List<String> successors) {
    double[] given =
        Vectors.of(successors.size(), at -> assortment.rowOf(successors.get(at)).share());
    if (given.length < 2) {
      return given;
    }
    double[][] sold =
        Vectors.rows(given.length, at -> Vectors.last(demandOf(successors.get(at)), RECENT_VALUES));
    int[] together =
        Indices.where(
            sold[0].length, t -> Stream.of(sold).noneMatch(values -> Double.isNaN(values[t])));
    double[] totals =
        Vectors.of(
            given.length, at -> Math.abs(Moments.sum(Vectors.at(together, t -> sold[at][t]))));
    double trust = together.length / (together.length + VALUES_TO_TRUST);
    double unit = Moments.sum(given) / Moments.sum(totals);
    return Double.isFinite(unit)
        ? Vectors.of(given.length, at -> (1 - trust) * given[at] + trust * unit * totals[at])
        : given;
  }

  /** What a member and its successors have sold, in its own units. */
  private double[] demandOf(String id) {
    double[] own = Splicing.valuesOn(assortment.series(id), timeline, length);
    List<String> successors = assortment.successorsOf(id);
    double[][] later = Vectors.rows(successors.size(), at -> demandOf(successors.get(at)));
    return Vectors.of(
        length,
        t -> {
          double sold = 0;
          double share = 0;
          for (int at = 0; at < later.length; at++) {
            if (!Double.isNaN(later[at][t])) {
              sold += later[at][t];
              share += assortment.rowOf(successors.get(at)).share();
            }
          }
          return share == 0 ? own[t] : sold / share + (Double.isNaN(own[t]) ? 0 : own[t]);
        });
  }

  Series carrier() {
    return carrier;
  }

  Map<String, Item> items() {
    return items;
  }

  /** A member's level over the carrier's. */
  double levelOf(String id) {
    return requireNonNull(levels.get(id)) / requireNonNull(givenLevels.get(carrier.id()));
  }

  /** True if some member is still on sale at the first step. */
  boolean isOnSale() {
    return items.values().stream().anyMatch(item -> item.onSale().holds(item.history().length()));
  }

  SplitOutcome outcomeOf(String id, SplitOutcome ofCarrier) {
    Item item = requireNonNull(items.get(id)).upTo(ofCarrier.split().series());
    SplitResult result = ofCarrier.outcome().completed().orElse(null);
    if (result == null) {
      return item.failure(Item.reasonOf(ofCarrier.outcome()));
    }
    SplitResult.Run run = result.first();
    MethodFit fit =
        run.fit()
            .times(Vectors.filled(run.fit().predictions().get(0).values().length, levelOf(id)));
    List<Fact> facts =
        Stream.ofNullable(assortment.rowOf(id).replaces()).<Fact>map(Fact.Succeeds::new).toList();
    return item.outcome(new SplitResult.Run(fit, run.assessment()), ofCarrier, facts);
  }
}
