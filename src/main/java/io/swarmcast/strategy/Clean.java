package io.swarmcast.strategy;

import io.swarmcast.core.Text;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.prepare.MonthDays;
import io.swarmcast.prepare.Outliers;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.prepare.Transform;
import io.swarmcast.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes the effects of days of the month, and then wild outliers, out of a history. */
record Clean(History history) implements Task<Clean.Result> {
  /** The history that is left, and what was done to it. */
  record Result(History history, Preparation calendar, int outliers) {
    List<String> describe() {
      return Stream.concat(
              calendar.describe().stream(),
              outliers == 0
                  ? Stream.empty()
                  : Stream.of(Text.count(outliers, "outlier") + " replaced"))
          .toList();
    }
  }

  @Override
  public Result run(Workspace workspace) {
    Preparation calendar =
        new Preparation(
            Optional.ofNullable(history.firstDay())
                .flatMap(day -> MonthDays.estimate(history.values(), day))
                .stream()
                .<Transform>map(effects -> effects)
                .toList());
    double[] adjusted = calendar.apply(history.values(), 0);
    double[] cleaned = Outliers.replace(adjusted, history.seasons());
    return new Result(
        history.with(cleaned),
        calendar,
        (int) IntStream.range(0, cleaned.length).filter(t -> cleaned[t] != adjusted[t]).count());
  }
}
