package io.swarmcast.job;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.series.Series;
import io.swarmcast.strategy.Method;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** The stages of an evaluate job. */
final class Evaluating {
  private final EvaluateRequest request;
  private final Backtest backtest;

  /** The methods asked for, and then the yardstick if it is not among them. */
  private final List<String> names;

  private final List<List<Case>> casesBySeries;

  Evaluating(EvaluateRequest request) {
    this.request = request;
    backtest = Backtest.from(request.settings());
    names =
        Stream.concat(request.methods().stream(), Stream.of(Evaluation.YARDSTICK))
            .distinct()
            .toList();
    casesBySeries =
        request.series().stream().map(series -> backtest.cases(series, request.horizon())).toList();
    if (casesBySeries.stream().allMatch(List::isEmpty)) {
      throw new RefusedException(
          Text.format(
              "no series is long enough to hold out %s and keep two to learn from; the longest has %,d. Give a shorter horizon%s.",
              Text.count(request.horizon(), "value"),
              request.series().stream().mapToInt(Series::length).max().orElse(0),
              backtest.testFraction() > 0 ? ", or another test fraction" : ""));
    }
  }

  Workflow<Evaluation> start() {
    Settings settings =
        request.settings().isAuto("search.optimum")
            ? request.settings().with("search.optimum", true)
            : request.settings();
    List<Method> methods = names.stream().map(name -> Methods.named(name, settings)).toList();
    return new Calibrating(
            new Fitting(
                casesBySeries.stream().flatMap(List::stream).toList(),
                methods,
                backtest.repeats(),
                request.horizon(),
                JobOptions.from(settings),
                false))
        .start(this::gather);
  }

  private Evaluation gather(List<Outcome<Trial>> outcomes) {
    Iterator<Outcome<Trial>> next = outcomes.iterator();
    List<SeriesBacktest> tested = new ArrayList<>();
    List<SeriesFailure> failures = new ArrayList<>();
    int leftOut = 0;
    for (int index = 0; index < casesBySeries.size(); index++) {
      Series series = request.series().get(index);
      List<Case> cases = casesBySeries.get(index);
      leftOut += backtest.windows() - cases.size();
      List<SeriesBacktest.Window> windows = new ArrayList<>();
      String failure = null;
      for (Case one : cases) {
        Outcome<Trial> outcome = next.next();
        if (outcome instanceof Outcome.Completed<Trial> completed) {
          windows.add(new SeriesBacktest.Window(one.training(), one.origins(), completed.value()));
        } else if (outcome instanceof Outcome.Failed<Trial> failed) {
          failure = failed.reason();
        }
      }
      if (failure != null) {
        failures.add(new SeriesFailure(series.id(), failure));
      } else if (!windows.isEmpty()) {
        tested.add(new SeriesBacktest(series, windows));
      }
    }
    return new Evaluation(
        request.methods(),
        failures,
        leftOut,
        new Comparison(
            names,
            request.methods().size(),
            request.horizon(),
            backtest.measure(),
            JobOptions.from(request.settings()).levels(),
            tested));
  }
}
