package io.swarmcast.method;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.prepare.MonthDays;
import io.swarmcast.prepare.Outliers;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.prepare.Transform;
import io.swarmcast.series.History;
import io.swarmcast.task.Task;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes the effects of days of the month, and then wild outliers, out of a history. */
public record CleanHistory(History history) implements Task<CleanHistory.Result> {
  /** The history that is left, and what was done to it. */
  public record Result(History history, Preparation calendar, int outliers) {
    public List<Fact> facts() {
      return Stream.concat(
              Fact.of(calendar).stream(),
              outliers == 0 ? Stream.empty() : Stream.of(new Fact.OutliersReplaced(outliers)))
          .toList();
    }
  }

  @Override
  public Result run(Workspace workspace) {
    Preparation calendar =
        new Preparation(
            MonthDays.estimate(history).<List<Transform>>map(List::of).orElse(List.of()));
    double[] adjusted = calendar.apply(history).values();
    double[] cleaned = Outliers.replace(adjusted, history.seasons());
    return new Result(
        history.withValues(cleaned),
        calendar,
        (int) IntStream.range(0, cleaned.length).filter(t -> cleaned[t] != adjusted[t]).count());
  }
}
