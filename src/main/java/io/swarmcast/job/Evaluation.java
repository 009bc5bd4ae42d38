package io.swarmcast.job;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Text;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.stats.Measure;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;

/** The answer to an {@link EvaluateRequest}. */
@PublicApi
public final class Evaluation {
  /** The method that is always run, to measure the others against. */
  public static final String YARDSTICK = "seasonal-naive";

  private final List<String> methods;
  private final List<SeriesFailure> failures;
  private final int windowsLeftOut;
  private final Comparison comparison;

  Evaluation(
      List<String> methods,
      List<SeriesFailure> failures,
      int windowsLeftOut,
      Comparison comparison) {
    this.methods = methods;
    this.failures = List.copyOf(failures);
    this.windowsLeftOut = windowsLeftOut;
    this.comparison = comparison;
  }

  /** The methods, as they were typed. */
  public List<String> methods() {
    return methods;
  }

  /**
   * A measure of a method or of the {@link #YARDSTICK}, over all series; NaN if it is undefined.
   */
  public double mean(String method, Measure measure) {
    return comparison.mean(measure, indexOf(method), comparison.horizon());
  }

  /** The method's rank among those asked for, averaged over the series. */
  public double rank(String method) {
    return comparison.meanRank(indexOf(method));
  }

  public List<SeriesFailure> failures() {
    return failures;
  }

  /**
   * True if the time limit left some fits to a simpler method, which makes the comparison unfair.
   */
  public boolean wasCutShort() {
    return comparison.series().stream()
        .flatMap(one -> IntStream.range(0, methods.size()).boxed().flatMap(one::runs))
        .anyMatch(SplitResult.Run::wasCutShort);
  }

  /** How often a series was too short for a window. */
  public int windowsLeftOut() {
    return windowsLeftOut;
  }

  /** Every forecast, measure and test, for reports. Its form may change between releases. */
  @Internal
  public Comparison comparison() {
    return comparison;
  }

  private int indexOf(String method) {
    if (!comparison.names().contains(method)) {
      throw new NoSuchElementException(
          Text.quote(method) + " was not evaluated; " + comparison.names() + " were");
    }
    return comparison.names().indexOf(method);
  }
}
