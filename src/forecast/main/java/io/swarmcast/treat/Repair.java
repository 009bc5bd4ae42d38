package io.swarmcast.treat;

import io.swarmcast.prepare.Gaps;
import io.swarmcast.series.History;
import io.swarmcast.treat.Finding.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The working copy of a history, in which the treatments change values and note findings. */
final class Repair {
  final History history;
  final double[] values;
  final List<Finding> findings = new ArrayList<>();
  private final List<Kind> kinds;
  private Treatment.@Nullable OtherLevel otherLevel;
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

  /** Has the intervals also cover the forecast times a ratio, plus an offset. */
  void allowForLevel(double ratio, double offset) {
    otherLevel = new Treatment.OtherLevel(ratio, offset);
  }

  /** Marks the series as discontinued. {@code comeback} is a level it may yet return to, or 0. */
  void end(int from, double comeback) {
    ended = true;
    findings.add(Finding.at(Kind.DISCONTINUED, history, from, values.length, Double.NaN));
    if (comeback > 0) {
      allowForLevel(0, comeback);
    }
  }

  double[] filled() {
    return Gaps.fill(values, history.season());
  }

  Treatment.Repaired result() {
    return new Treatment.Repaired(
        history.withValues(values).filledWith(filled()), findings, otherLevel, ended);
  }
}
