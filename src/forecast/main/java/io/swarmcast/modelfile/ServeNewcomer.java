package io.swarmcast.modelfile;

import io.swarmcast.interval.Calibration;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.auto.Auto;
import io.swarmcast.method.pooled.PooledTrainer;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.Forecaster;
import io.swarmcast.model.Mix;
import io.swarmcast.model.Mixture;
import io.swarmcast.model.RegressionForecaster;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.model.StructuralForecaster;
import io.swarmcast.series.History;
import io.swarmcast.stats.Vectors;
import io.swarmcast.structural.Effects;
import io.swarmcast.structural.StructuralFit;
import io.swarmcast.task.Task;
import io.swarmcast.treat.Treatment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes a model for a series that a saved model has not seen, from the members that learned across
 * its kin. Only the series' own scale, level and terms are fitted.
 */
record ServeNewcomer(History observed, Kin kin, int horizon) implements Task<ServeNewcomer.Served> {
  /** It has had no hold-out; the series of a group differ in their errors by about this factor. */
  private static final double WIDENING = 1.3;

  record Served(SeriesModel model, Calibration calibration, FitSummary summary) {}

  @Override
  public Served run(Workspace workspace) {
    SeriesModel like = kin.like().model();
    History known =
        observed
            .withSeasons(like.seasons())
            .head(Vectors.withoutEmptyEnd(observed.values()).length);
    Treatment.Fitted treated = Treatment.fit(known, like.treatment().kinds());
    History history = treated.treatment().withoutGrowth(treated.repaired().history());
    StructuralFit.Result structure =
        StructuralFit.of(history, kin.peers().loansTo(history), workspace);
    Effects effects = structure.effects(history);

    Map<String, Forecaster> members = new LinkedHashMap<>();
    for (Kin.Pooled one : kin.pooled()) {
      if (history.length() >= one.forecaster().valuesNeeded() && !history.isConstant()) {
        members.put(one.name(), scaledTo(one.forecaster(), effects.remove(history)));
      }
    }
    members.put("structural", new StructuralForecaster(structure.model()));
    boolean sparse = Auto.isSparse(history);
    if (sparse) {
      members.remove("trees");
    }
    Mix even = Mix.of(horizon, Vectors.filled(members.size(), 1));
    Mixture mixture = new Mixture(List.copyOf(members.values()), even, effects, !sparse, sparse);

    List<Fact> facts = new ArrayList<>(List.of(Fact.Flag.NEWCOMER));
    treated.repaired().findings().forEach(finding -> facts.add(new Fact.Treated(finding)));
    List<FitSummary.Member> parts =
        members.keySet().stream()
            .map(
                name ->
                    new FitSummary.Member(
                        name,
                        1.0 / members.size(),
                        List.of(new Fact.Recorded("from the saved model's group"))))
            .toList();
    return new Served(
        new SeriesModel(mixture, like.seasons(), like.allowNegative(), treated.treatment()),
        kin.like().calibration().widened(WIDENING),
        new FitSummary(facts, null, null, List.of(), parts, null));
  }

  private static Forecaster scaledTo(Forecaster member, History history) {
    return member instanceof RegressionForecaster learned
        ? new RegressionForecaster(
            PooledTrainer.preparationOf(history), learned.framing(), learned.model())
        : member;
  }
}
