package io.swarmcast.strategy;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.ncstar.Linearity;
import io.swarmcast.prepare.Transform;
import io.swarmcast.stats.DickeyFuller;
import io.swarmcast.stats.Moments;
import io.swarmcast.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The filters of Bergmeir and others: a series should be stationary, and not linear. It gives those
 * that it fails.
 */
public record Screen(History history, Windows windows) implements Task<List<String>> {
  public static final String NOT_STATIONARY = "not stationary by the Dickey-Fuller test";
  public static final String LINEAR = "linear by the linearity test";

  private static final double LEVEL = 0.05;

  @Override
  public List<String> run(Workspace workspace) {
    double[] values =
        new Transform.Rescale(0, Moments.magnitude(history.values())).applyAll(history.values(), 0);
    List<String> failed = new ArrayList<>();
    if (values.length >= DickeyFuller.FEWEST_VALUES && !DickeyFuller.test(values).isStationary()) {
      failed.add(NOT_STATIONARY);
    }
    if (Linearity.pValue(
            windows.inputs(), Stream.of(windows.targets()).mapToDouble(row -> row[0]).toArray())
        >= LEVEL) {
      failed.add(LINEAR);
    }
    return failed;
  }
}
