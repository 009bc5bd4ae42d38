package io.swarmcast.planning;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Memo;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.modelfile.PredictUnit;
import io.swarmcast.pipeline.Split;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.series.Planning;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a job in its lifecycle. The job itself sees only carriers, which are ordinary series with a
 * history. Afterwards each item's forecast is made from theirs.
 */
public final class Lifecycles {
  /** The results of all items, and with a hierarchy those of all their sums. */
  public record Results(@Nullable Hierarchy hierarchy, List<SplitOutcome> outcomes) {}

  private final Assortment assortment;
  private final int horizon;
  private final Settings settings;
  private final Map<String, Series> carriers = new LinkedHashMap<>();

  /** By the id of each member. */
  private final Map<String, ProductLine> lines = new HashMap<>();

  private final Map<String, NewItem> newItems = new LinkedHashMap<>();
  private final Map<List<?>, Optional<Donors>> peers = new HashMap<>();
  private final Memo<Map<String, Set<String>>> labels = new Memo<>();

  /**
   * {@code isModelled} says which ids a saved model knows, or holds for all. It refuses a lifecycle
   * that does not fit the series.
   */
  public Lifecycles(
      List<Series> given,
      Planning planning,
      int horizon,
      Settings settings,
      Predicate<String> isModelled) {
    assortment = new Assortment(given, planning, settings);
    this.horizon = horizon;
    this.settings = settings;
    List<Series> young = new ArrayList<>();
    for (Series one : assortment.all()) {
      Lifecycle row = assortment.hasRow(one.id()) ? assortment.rowOf(one.id()) : null;
      boolean hasSuccessor = !assortment.successorsOf(one.id()).isEmpty();
      if (row == null && !hasSuccessor) {
        carriers.put(one.id(), one);
      } else if (row != null && !hasSuccessor && isNew(one, row)) {
        young.add(one);
      } else if (row == null || row.replaces() == null) {
        ProductLine line = new ProductLine(one.id(), assortment, horizon, isModelled);
        line.items().keySet().forEach(id -> lines.put(id, line));
        carriers.put(line.carrier().id(), line.carrier());
      }
    }
    young.forEach(one -> newItemOf(one, planning.standing()));
    young.stream()
        .filter(
            one ->
                !newItems.containsKey(one.id())
                    || (NewItem.ownWeight(one) > 0 && isModelled.test(one.id())))
        .forEach(
            one ->
                carriers.put(
                    one.id(),
                    newItems.containsKey(one.id()) ? one.withUnknownFuture(horizon) : one));
  }

  private static boolean isNew(Series series, Lifecycle row) {
    boolean onlyEnds =
        row.end() != null
            && row.like() == null
            && row.start() == null
            && Splicing.valuesIn(series) > 0;
    return row.replaces() == null && !onlyEnds && NewItem.ownWeight(series) < 1;
  }

  /** Without donors, a series that has values is forecast from those alone. */
  private void newItemOf(Series own, boolean standing) {
    Lifecycle row = assortment.rowOf(own.id());
    boolean hasValues = Splicing.valuesIn(own) > 0;
    Donors donors = donorsOf(own.id(), hasValues ? own.timeline() : null).orElse(null);
    if (donors == null && !hasValues && !standing) {
      throw RefusedException.of(
          "%s: %s has no values, and no series is established and on sale to be its peer. Name one with like.",
          row.where(), Text.quote(own.id()));
    }
    if (donors != null) {
      Series first = donors.all().get(0).series();
      Series reference = hasValues ? own : first;
      long end =
          hasValues && !isHierarchy()
              ? Splicing.endOf(own)
              : Math.max(
                  Splicing.endOf(reference),
                  Splicing.endOf(assortment.usualAmong(first.timeline())));
      Timeline timeline = reference.timeline();
      Item item =
          Item.of(
              own,
              timeline,
              (int) timeline.nearest(end) + 1,
              StepRange.overlapping(timeline, row.start(), row.end(), row.where()));
      newItems.put(own.id(), new NewItem(item, donors));
    }
  }

  private boolean isHierarchy() {
    return settings.get(JobSettings.HIERARCHY).isPresent();
  }

  private Optional<Donors> donorsOf(String id, @Nullable Timeline timeline) {
    Lifecycle row = assortment.rowOf(id);
    String like = row.like();
    if (like == null) {
      Timeline usual = assortment.usualAmong(timeline).timeline();
      return peers
          .computeIfAbsent(
              List.of(assortment.labelsOf(id), usual.frequency()),
              unseen -> Donors.ofPeers(assortment.labelsOf(id), established(usual), this::labelsOf))
          .map(found -> found.times(row.share(), found.origin()));
    }
    ProductLine line = lines.get(like);
    Series donor = line != null ? line.carrier() : carriers.get(like);
    Fact origin = new Fact.BorrowsFrom(like);
    if (donor == null) {
      return donorsOf(like, timeline).map(found -> found.times(row.share(), origin));
    }
    double level = row.share() * (line == null ? 1 : line.levelOf(like));
    return Optional.of(
        new Donors(List.of(new Donors.Donor(donor, level)), Donors.DOUBT_OF_A_LIKE, origin));
  }

  private Set<String> labelsOf(String carrier) {
    return requireNonNull(
        labels
            .get(
                () ->
                    carriers.keySet().stream()
                        .collect(Collectors.toMap(id -> id, assortment::labelsOf)))
            .get(carrier));
  }

  /** The carriers that have a history to speak of, and are still on sale. */
  private List<Series> established(Timeline like) {
    Series usual = assortment.usualAmong(like);
    long late = usual.timeline().timeOf(usual.length() - 1L - Hierarchy.MAX_LATE_STEPS);
    List<Series> selling =
        carriers.values().stream()
            .filter(
                one ->
                    Splicing.valuesIn(one) > 0
                        && Splicing.fit(one.timeline(), like)
                        && Splicing.endOf(one) >= late)
            .filter(one -> !lines.containsKey(one.id()) || lines.get(one.id()).isOnSale())
            .toList();
    List<Series> grown = selling.stream().filter(one -> NewItem.ownWeight(one) > 0).toList();
    return grown.isEmpty() ? selling : grown;
  }

  /** The series that the job is to forecast. */
  public List<Series> carriers() {
    return List.copyOf(carriers.values());
  }

  /** True if the job must keep its models, for new items to borrow. */
  public boolean needsModels() {
    return !newItems.isEmpty();
  }

  /** Why standing rows were left out. */
  public List<String> notes() {
    return assortment.notes();
  }

  /** Every item up to the step before its forecast. */
  public List<Series> histories() {
    return assortment.all().stream()
        .map(one -> itemOf(one.id()).map(Item::history).orElse(one))
        .toList();
  }

  /** The positions on a series' timeline from its start to its end. */
  public StepRange onSale(Series series) {
    return itemOf(series.id())
        .map(
            item -> {
              long offset = series.timeline().nearest(item.history().timeline().timeOf(0));
              return new StepRange(item.onSale().first() + offset, item.onSale().last() + offset);
            })
        .orElse(StepRange.ALL);
  }

  private Optional<Item> itemOf(String id) {
    return Optional.ofNullable(lines.get(id))
        .map(line -> requireNonNull(line.items().get(id)))
        .or(() -> Optional.ofNullable(newItems.get(id)).map(NewItem::item));
  }

  /**
   * Makes each item's result from the carriers'.
   *
   * @param ofCarriers the job's outcomes, which add up if {@code reconciled}
   * @param predicting gives the unit that continues a history with its series' model
   */
  public Workflow<Results> after(
      Results ofCarriers, boolean reconciled, Function<List<Split>, List<PredictUnit>> predicting) {
    Map<String, SplitOutcome> fitted =
        ofCarriers.outcomes.stream().collect(Collectors.toMap(one -> one.split().id(), one -> one));
    Map<String, List<Split>> questions = new LinkedHashMap<>();
    newItems.forEach(
        (id, young) ->
            questions.put(
                id, young.questions(donor -> fitted.getOrDefault(donor, absent(donor)), horizon)));
    List<PredictUnit> units =
        questions.isEmpty()
            ? List.of()
            : predicting.apply(questions.values().stream().flatMap(List::stream).toList());
    return Workflow.stage("borrowing", 1, null, units)
        .map(
            made -> {
              Iterator<SplitOutcome> answers =
                  Indices.map(
                          units.size(), at -> new SplitOutcome(units.get(at).split(), made.get(at)))
                      .iterator();
              Map<String, SplitOutcome> borrowed = new HashMap<>();
              questions.forEach(
                  (id, asked) ->
                      borrowed.put(
                          id,
                          requireNonNull(newItems.get(id))
                              .outcome(
                                  Indices.map(asked.size(), at -> answers.next()),
                                  fitted.get(id),
                                  horizon)));
              List<SplitOutcome> items = new ArrayList<>();
              for (Series one : assortment.all()) {
                ProductLine line = lines.get(one.id());
                SplitOutcome source =
                    borrowed.getOrDefault(
                        one.id(), fitted.get(line == null ? one.id() : line.carrier().id()));
                // A hierarchy leaves out a series that is a total of others.
                if (source != null) {
                  items.add(line == null ? source : line.outcomeOf(one.id(), source));
                }
              }
              Hierarchy hierarchy = ofCarriers.hierarchy;
              return hierarchy == null
                  ? new Results(null, items)
                  : new RollUp(hierarchy, fitted, reconciled).of(items, settings);
            });
  }

  private SplitOutcome absent(String donor) {
    return new SplitOutcome(
        Split.atEnd(assortment.series(donor), Bounds.NONE),
        new Outcome.Failed<>("it is a total of others"));
  }
}
