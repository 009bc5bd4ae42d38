package io.swarmcast.method;

import io.swarmcast.core.Seed;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.StructuralForecaster;
import io.swarmcast.series.History;
import io.swarmcast.structural.Peers;
import io.swarmcast.structural.StructuralFit;
import io.swarmcast.task.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code structural} method: each series' own regression, which leans on its group's. */
public record Structural() implements Method {
  private static final PeerTrainer PEERS = new PeerTrainer();

  @Override
  public List<GroupTrainer> groupTrainers() {
    return List.of(PEERS);
  }

  @Override
  public boolean usesCovariates() {
    return true;
  }

  @Override
  public boolean treatsHistories() {
    return true;
  }

  @Override
  public Plan<Fitted> fit(History history, FitContext context) {
    return history.isConstant()
        ? Plan.done(Fitted.constant())
        : Plan.run(task(history, context)).map(Structural::fitted);
  }

  /** The same task for all who ask, so that a series is fitted once. */
  public static FitStructure task(History history, FitContext context) {
    return new FitStructure(
        history, context.pooled().get(PEERS) instanceof Lenders group ? group.peers : Peers.NONE);
  }

  private static Fitted fitted(StructuralFit.Result fit) {
    List<Fact> facts = new ArrayList<>();
    fit.model().terms().seasons().forEach(period -> facts.add(new Fact.Season(period)));
    facts.add(fit.model().filter().isCalm() ? Fact.Flag.STEADY_LEVEL : Fact.Flag.WANDERING_LEVEL);
    facts.addAll(Fact.of(fit.model().terms()));
    if (!fit.borrowed().isEmpty()) {
      facts.add(Fact.Flag.LEANS_ON_PEERS);
    }
    return new Fitted(new StructuralForecaster(fit.model()), FitSummary.of(facts));
  }

  /** Gathers what some of a group's series have learned alone. */
  private record PeerTrainer() implements GroupTrainer {
    /** Enough for a mean to settle. With static covariates, each label needs its own few. */
    private static final int MAX_PEERS = 40;

    private static final int MAX_LABELLED_PEERS = 400;

    private record Lender(Peers.@Nullable Peer peer) implements Sample {
      @Override
      public boolean isEmpty() {
        return peer == null;
      }
    }

    @Override
    public Plan<Sample> sample(History history, int horizon, int groupSize, Seed seed) {
      int wanted = Peers.labelsOf(history).isEmpty() ? MAX_PEERS : MAX_LABELLED_PEERS;
      boolean hasPatterns = history.timeline().isDated() && !history.seasons().isEmpty();
      boolean lends =
          groupSize > 1
              && (hasPatterns || !history.covariates().isEmpty())
              && !history.isConstant()
              && FitStructure.isDrawn(seed, groupSize, wanted);
      return lends
          ? Plan.run(new FitStructure(history, Peers.NONE))
              .map(fit -> new Lender(Peers.Peer.of(history, fit).orElse(null)))
          : Plan.done(new Lender(null));
    }

    @Override
    public Plan<Optional<Fit>> fit(
        List<Sample> samples, int series, int season, int horizon, Seed seed) {
      List<Peers.Peer> peers =
          samples.stream().flatMap(one -> Stream.ofNullable(((Lender) one).peer)).toList();
      return Plan.done(
          peers.isEmpty() ? Optional.empty() : Optional.of(new Lenders(new Peers(peers))));
    }
  }

  private record Lenders(Peers peers) implements GroupTrainer.Fit {
    @Override
    public boolean suits(History history) {
      return true;
    }

    @Override
    public Plan<Fitted> appliedTo(History history) {
      return Plan.run(new FitStructure(history, peers)).map(Structural::fitted);
    }
  }
}
