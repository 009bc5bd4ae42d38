package io.swarmcast.job;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Seed;
import io.swarmcast.strategy.History;
import io.swarmcast.strategy.Method;
import io.swarmcast.strategy.PooledFit;
import io.swarmcast.strategy.PooledRows;
import io.swarmcast.strategy.Pooling;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The stages that fit pooled models, one for each group of cases that share a round and a calendar.
 */
final class Groups {
  private record Key(int round, String frequency, int season) {}

  private record Sampled(int season, List<PooledRows> byPooling) {}

  private record Unit(Key key, int pooling, int repeat) {}

  /** A group's fit, and what it cost. */
  record Shared(Optional<PooledFit> fit, Cost cost) {}

  private final Fitting fitting;
  private final List<Pooling> poolings;
  private final Map<Unit, Outcome<Shared>> fits = new HashMap<>();

  Groups(Fitting fitting) {
    this.fitting = fitting;
    poolings =
        fitting.methods().stream().flatMap(method -> method.pooling().stream()).distinct().toList();
  }

  private static Key key(Case one, int season) {
    return new Key(one.round(), one.series().timeline().frequency(), season);
  }

  <R> Workflow<R> fitThen(Supplier<Workflow<R>> next) {
    if (poolings.isEmpty()) {
      return next.get();
    }
    List<Case> cases = fitting.cases();
    Map<Key, Long> sizes =
        cases.stream().collect(Collectors.groupingBy(one -> key(one, 0), Collectors.counting()));
    return new Workflow.Stage<Sampled, R>(
        "sampling",
        0.1,
        fitting.options().timeLimit(),
        cases.size(),
        fitting::subject,
        index ->
            sample(
                cases.get(index), requireNonNull(sizes.get(key(cases.get(index), 0))).intValue()),
        outcomes -> pool(outcomes, next));
  }

  private Plan<Sampled> sample(Case one, int groupSize) {
    Seed seed = fitting.options().seedOf(one.series(), 0).with("rows");
    return fitting
        .options()
        .intake(one)
        .then(
            history ->
                Plan.runAll(
                        poolings.stream()
                            .map(
                                pooling ->
                                    pooling.sample(history, fitting.horizon(), groupSize, seed))
                            .toList())
                    .map(rows -> new Sampled(history.season(), rows)));
  }

  private <R> Workflow<R> pool(List<Outcome<Sampled>> samples, Supplier<Workflow<R>> next) {
    Map<Key, List<Sampled>> groups = new LinkedHashMap<>();
    // In the order of the ids, so that the order of the file changes no sum.
    for (int index :
        IntStream.range(0, samples.size())
            .boxed()
            .sorted(Comparator.comparing(i -> fitting.cases().get(i).series().id()))
            .toList()) {
      if (samples.get(index) instanceof Outcome.Completed<Sampled> sampled) {
        groups
            .computeIfAbsent(
                key(fitting.cases().get(index), sampled.value().season), key -> new ArrayList<>())
            .add(sampled.value());
      }
    }
    List<Unit> units =
        groups.keySet().stream()
            .flatMap(
                key ->
                    IntStream.range(0, poolings.size())
                        .boxed()
                        .flatMap(
                            pooling ->
                                IntStream.range(0, fitting.repeats())
                                    .mapToObj(repeat -> new Unit(key, pooling, repeat))))
            .toList();
    return new Workflow.Stage<Shared, R>(
        "pooling",
        0.3,
        fitting.options().timeLimit(),
        units.size(),
        index -> "the pooled " + units.get(index).key.frequency + " series",
        index -> fit(units.get(index), requireNonNull(groups.get(units.get(index).key))),
        outcomes -> {
          for (int index = 0; index < units.size(); index++) {
            fits.put(units.get(index), outcomes.get(index));
          }
          return next.get();
        });
  }

  private Plan<Shared> fit(Unit unit, List<Sampled> group) {
    Seed seed = fitting.options().seed().with("pooled").with(unit.repeat);
    return poolings
        .get(unit.pooling)
        .fit(
            group.stream().map(sampled -> sampled.byPooling.get(unit.pooling)).toList(),
            unit.key.season,
            fitting.horizon(),
            seed)
        .then(
            fit ->
                Plan.cost()
                    .map(
                        cost ->
                            new Shared(
                                fit,
                                new Cost(
                                    cost.nanos() / group.size(), cost.tasks() / group.size()))));
  }

  /** What a method gets from the case's group, with the case's share of its cost. */
  Shared of(Case one, History history, Method method, int repeat) {
    Outcome<Shared> outcome =
        method
            .pooling()
            .map(
                pooling ->
                    fits.get(
                        new Unit(key(one, history.season()), poolings.indexOf(pooling), repeat)))
            .orElse(null);
    // Going on without it would give other bytes than a run in which it worked.
    if (outcome instanceof Outcome.Failed<Shared> failed) {
      throw new IllegalStateException("the pooled fit of its group failed: " + failed.reason());
    }
    return outcome instanceof Outcome.Completed<Shared> completed
        ? completed.value()
        : new Shared(Optional.empty(), Cost.NONE);
  }
}
