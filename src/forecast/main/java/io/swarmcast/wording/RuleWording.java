package io.swarmcast.wording;

import io.swarmcast.core.Decimals;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.RegimeRules;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@link RegimeRules} as sentences. */
public record RuleWording(RegimeRules model) {
  /** What y stands for. */
  public String meaning() {
    List<Fact> steps = new ArrayList<>(model.preparation());
    boolean logs = steps.remove(Fact.Flag.LOGS);
    return "y is "
        + (logs ? "the natural logarithm of the series" : "the series in its own units")
        + (steps.isEmpty() ? "" : ", adjusted (" + String.join(", ", FitWording.of(steps)) + ")")
        + (model.lessLevel() ? ", less its level before t" : "")
        + ". Each rule counts as far as its condition holds.";
  }

  public List<String> rules() {
    return Stream.concat(
            Stream.of("Always: y(t) = " + sum(model.base()) + "."),
            model.rules().stream()
                .map(rule -> "If " + condition(rule) + ", add " + sum(rule.added()) + "."))
        .toList();
  }

  private String sum(RegimeRules.Line line) {
    return figure(line.constant()) + terms(line.weights());
  }

  private String condition(RegimeRules.Rule rule) {
    return terms(rule.direction()).replaceFirst("^ \\+ ", "").replaceFirst("^ - ", "-")
        + " is "
        + (rule.reach() > 0 ? "above " : "below ")
        + figure(rule.middle())
        + (Double.isFinite(rule.reach())
            ? " (10% at "
                + figure(rule.middle() - rule.reach())
                + ", 90% at "
                + figure(rule.middle() + rule.reach())
                + ")"
            : " (50% everywhere)");
  }

  private String terms(double[] weights) {
    return IntStream.range(0, weights.length)
        .mapToObj(
            i ->
                (weights[i] < 0 ? " - " : " + ")
                    + figure(Math.abs(weights[i]))
                    + " y(t-"
                    + model.lags()[i]
                    + ")")
        .collect(Collectors.joining());
  }

  private static String figure(double value) {
    return Decimals.rounded(value, 4);
  }
}
