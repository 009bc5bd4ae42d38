package io.swarmcast.wording;

import io.swarmcast.core.Decimals;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.RegimeRules;
import java.util.ArrayList;
import java.util.List;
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
    String sum = terms(rule.direction()).replaceFirst("^ \\+ ", "").replaceFirst("^ - ", "-");
    String side = sum + (rule.reach() > 0 ? " is above " : " is below ") + figure(rule.middle());
    if (!Double.isFinite(rule.reach())) {
      return side + " (50% everywhere)";
    }
    String low = figure(rule.middle() - rule.reach());
    return side + " (10% at " + low + ", 90% at " + figure(rule.middle() + rule.reach()) + ")";
  }

  private String terms(double[] weights) {
    StringBuilder sum = new StringBuilder();
    for (int i = 0; i < weights.length; i++) {
      sum.append(weights[i] < 0 ? " - " : " + ").append(figure(Math.abs(weights[i])));
      sum.append(" y(t-").append(model.lags()[i]).append(')');
    }
    return sum.toString();
  }

  private static String figure(double value) {
    return Decimals.rounded(value, 4);
  }
}
