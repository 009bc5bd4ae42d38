package io.swarmcast.method.local;

import io.swarmcast.covariate.Predictor;
import io.swarmcast.features.Framing;
import io.swarmcast.features.LevelRule;
import io.swarmcast.features.TrainingSet;
import io.swarmcast.features.TrainingSetBuilder;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.prepare.Preparer;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.task.Task;
import java.util.List;

/** Prepares a series and cuts it into training rows, under one way to handle its level. */
record FrameSeries(
    History history,
    List<String> effective,
    int horizon,
    Preparer preparer,
    TrainingSetBuilder builder,
    LevelRule level)
    implements Task<FrameSeries.Framed> {
  /** One way to present the series to a learner. */
  record Framed(
      Preparation preparation,
      LevelRule level,
      Framing.Lags lags,
      Framing framing,
      TrainingSet trainingSet) {}

  @Override
  public Framed run(Workspace workspace) {
    Preparation preparation = preparer.fit(history.values(), history.seasons());
    History prepared = preparation.apply(history);
    int lags =
        builder.lagsFor(prepared.length(), history.season(), horizon, level == LevelRule.NONE);
    int firstOrigin = builder.firstOrigin(prepared.length(), lags, horizon);
    Framing.Lags framing =
        Framing.Lags.fit(
            prepared, firstOrigin, lags, level.fit(prepared, firstOrigin, lags, horizon));
    List<Predictor> known =
        Predictor.ofColumns(List.of(history), Covariate.Role.KNOWN).stream()
            .filter(one -> effective.contains(one.name()))
            .toList();
    Framing inputs =
        known.isEmpty() ? framing : Framing.WithCovariates.fit(framing, prepared, known, horizon);
    return new Framed(
        preparation, level, framing, inputs, builder.cut(prepared, framing, inputs, horizon));
  }
}
