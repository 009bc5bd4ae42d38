package io.swarmcast.treat;

import io.swarmcast.prepare.Gaps;
import io.swarmcast.series.History;
import io.swarmcast.treat.Finding.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A history while it is being treated. */
final class Repair {
  final History history;
  final double[] values;
  final List<Finding> findings = new ArrayList<>();
  private final List<Kind> kinds;
  private Treatment.@Nullable Doubt doubt;
  private boolean ended;

  Repair(History history, List<Kind> kinds) {
    this.history = history;
    this.kinds = kinds;
    values = history.values().clone();
  }

  boolean treats(Kind kind) {
    return !ended && kinds.contains(kind);
  }

  void dropValues(Kind kind, int from, int to) {
    Arrays.fill(values, from, to, Double.NaN);
    findings.add(Finding.at(kind, history, from, to, Double.NaN));
  }

  void doubt(double ratio, double offset) {
    doubt = new Treatment.Doubt(ratio, offset);
  }

  /** {@code comeback} is the level to which it may yet return, or 0. */
  void end(int from, double comeback) {
    ended = true;
    findings.add(Finding.at(Kind.DISCONTINUED, history, from, values.length, Double.NaN));
    if (comeback > 0) {
      doubt(0, comeback);
    }
  }

  double[] filled() {
    return Gaps.fill(values, history.season());
  }

  Treatment.Repaired result() {
    return new Treatment.Repaired(
        history.withValues(values).filledWith(filled()), findings, doubt, ended);
  }
}
