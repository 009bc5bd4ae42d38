package io.swarmcast.strategy;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.prepare.Framing;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.prepare.Preparer;
import io.swarmcast.task.Task;

/** Prepares a series, and cuts it into windows under one way to handle its level. */
record FrameSeries(
    History history, int horizon, Preparer preparer, Windowing windowing, LevelRule level)
    implements Task<FrameSeries.Framed> {
  /** One way to present the series to a learner. */
  record Framed(Preparation preparation, LevelRule level, Framing.Lags framing, Windows windows) {}

  @Override
  public Framed run(Workspace workspace) {
    Preparation preparation = preparer.fit(history.values(), history.seasons());
    double[] prepared = preparation.apply(history.values(), 0);
    int lags =
        windowing.lagsFor(prepared.length, history.season(), horizon, level == LevelRule.NONE);
    int firstOrigin = windowing.firstOrigin(prepared.length, lags, horizon);
    Framing.Lags framing =
        Framing.Lags.fit(
            prepared, firstOrigin, lags, level.fit(prepared, firstOrigin, lags, horizon));
    return new Framed(preparation, level, framing, windowing.cut(prepared, framing, horizon));
  }
}
