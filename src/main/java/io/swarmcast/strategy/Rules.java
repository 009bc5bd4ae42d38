package io.swarmcast.strategy;

import io.swarmcast.io.write.Decimals;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.PerOutput;
import io.swarmcast.learn.ncstar.Ncstar;
import io.swarmcast.learn.ncstar.Transition;
import io.swarmcast.model.SegmentModel;
import io.swarmcast.prepare.Transform;
import io.swarmcast.stats.Moments;
import io.swarmcast.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The first step's NCSTAR model as fuzzy rules, in the series' own units.
 *
 * @param meaning what y stands for
 * @param memberships for each rule after the first, how far it held for each of the latest values
 */
public record Rules(String meaning, List<String> rules, double[][] memberships) {
  private static final int MOST_VALUES = 300;

  /** A logistic function is at 10% and 90% this far from its middle. */
  private static final double TAIL = StrictMath.log(9);

  /** What a learner's input of 0 and a step of 1 are in the units of y. */
  private record Units(double offset, double scale) {}

  /** The model's first output must be an {@link Ncstar}. */
  record Explain(FrameSeries.Framed framed, SegmentModel first) implements Task<Rules> {
    @Override
    public Rules run(Workspace workspace) {
      Ncstar model =
          (Ncstar)
              (first.regressor() instanceof PerOutput each
                  ? each.models().get(0)
                  : first.regressor());
      double[][] rows = framed.windows().inputs();
      Units units = units();
      List<String> rules =
          new ArrayList<>(
              List.of("Always: y(t) = " + sum(model.lines()[0], units, units.offset) + "."));
      for (int j = 0; j < model.transitions().size(); j++) {
        rules.add(
            "If "
                + condition(model.transitions().get(j), units)
                + ", add "
                + sum(model.lines()[j + 1], units, 0)
                + ".");
      }
      return new Rules(
          meaning(),
          rules,
          model.transitions().stream()
              .map(
                  transition ->
                      Stream.of(rows)
                          .skip(Math.max(0, rows.length - MOST_VALUES))
                          .mapToDouble(
                              row -> transition.membership(Examples.pick(row, first.columns())))
                          .toArray())
              .toArray(double[][]::new));
    }

    private Units units() {
      Units units = new Units(0, 1);
      for (Transform step : framed.preparation().steps()) {
        if (step instanceof Transform.Rescale rescale) {
          units =
              new Units(
                  units.offset + units.scale * rescale.offset(), units.scale * rescale.scale());
        } else if (step instanceof Transform.Logarithm) {
          units = new Units(StrictMath.log(units.scale), 1);
        }
      }
      return new Units(
          framed.level() == LevelRule.NONE ? units.offset : 0,
          units.scale * framed.framing().spread());
    }

    private String meaning() {
      List<String> steps = new ArrayList<>(framed.preparation().describe());
      boolean logs = steps.remove("logs");
      return "y is "
          + (logs ? "the natural logarithm of the series" : "the series in its own units")
          + (steps.isEmpty() ? "" : ", adjusted (" + String.join(", ", steps) + ")")
          + (framed.level() == LevelRule.NONE ? "" : ", less its level before t")
          + ". Each rule counts as far as its condition holds.";
    }

    private String sum(double[] line, Units units, double constant) {
      double[] weights = Arrays.copyOf(line, line.length - 1);
      return figure(
              constant
                  + units.scale * line[weights.length]
                  - units.offset * Moments.mean(weights) * weights.length)
          + terms(weights);
    }

    private String condition(Transition transition, Units units) {
      double[] direction = transition.direction();
      // Written so that the weightiest lag counts upwards.
      double sign = Moments.max(direction) >= -Moments.min(direction) ? 1 : -1;
      double middle =
          sign
              * (transition.threshold() * units.scale
                  + units.offset * Moments.mean(direction) * direction.length);
      double reach = sign * TAIL * units.scale / transition.steepness();
      String variable =
          terms(DoubleStream.of(direction).map(weight -> sign * weight).toArray())
              .replaceFirst("^ \\+ ", "")
              .replaceFirst("^ - ", "-");
      return variable
          + " is "
          + (reach > 0 ? "above " : "below ")
          + figure(middle)
          + (Double.isFinite(reach)
              ? " (10% at " + figure(middle - reach) + ", 90% at " + figure(middle + reach) + ")"
              : " (50% everywhere)");
    }

    private String terms(double[] weights) {
      return IntStream.range(0, weights.length)
          .mapToObj(
              i ->
                  (weights[i] < 0 ? " - " : " + ")
                      + figure(Math.abs(weights[i]))
                      + " y(t-"
                      + (first.columns()[i] + 1)
                      + ")")
          .collect(Collectors.joining());
    }

    private static String figure(double value) {
      return Decimals.rounded(value, 4);
    }
  }
}
