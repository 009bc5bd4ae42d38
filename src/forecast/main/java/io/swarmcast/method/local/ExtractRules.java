package io.swarmcast.method.local;

import io.swarmcast.features.LevelRule;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.PerOutput;
import io.swarmcast.learn.Regressor;
import io.swarmcast.learn.ncstar.Ncstar;
import io.swarmcast.learn.ncstar.Transition;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.RegimeRules;
import io.swarmcast.model.SegmentModel;
import io.swarmcast.prepare.Transform;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rewrites an {@link Ncstar}, the first output of {@code first}, as {@link RegimeRules}. */
record ExtractRules(FrameSeries.Framed framed, SegmentModel first) implements Task<RegimeRules> {
  private static final int MAX_VALUES = 300;

  /** A logistic function is at 10% and 90% this far from its middle. */
  private static final double TAIL = StrictMath.log(9);

  /** What a learner's input of 0 and a step of 1 are in the units of y. */
  private record Units(double offset, double scale) {}

  @Override
  public RegimeRules run(Workspace workspace) {
    Regressor fitted = first.regressor();
    Ncstar model = (Ncstar) (fitted instanceof PerOutput each ? each.models().get(0) : fitted);
    double[][] inputs = framed.trainingSet().inputs();
    List<double[]> rows =
        Stream.of(inputs)
            .skip(Math.max(0, inputs.length - MAX_VALUES))
            .map(row -> Examples.pick(row, first.columns()))
            .toList();
    Units units = units();
    return new RegimeRules(
        Fact.of(framed.preparation()),
        framed.level() != LevelRule.NONE,
        IntStream.of(first.columns()).map(column -> column + 1).toArray(),
        line(model.lines()[0], units, units.offset),
        Indices.map(
            model.transitions().size(),
            j -> rule(model.transitions().get(j), line(model.lines()[j + 1], units, 0), units)),
        model.transitions().stream()
            .map(transition -> rows.stream().mapToDouble(transition::membership).toArray())
            .toArray(double[][]::new));
  }

  private Units units() {
    Units units = new Units(0, 1);
    for (Transform step : framed.preparation().steps()) {
      if (step instanceof Transform.Rescale rescale) {
        units =
            new Units(units.offset + units.scale * rescale.offset(), units.scale * rescale.scale());
      } else if (step instanceof Transform.Logarithm) {
        units = new Units(StrictMath.log(units.scale), 1);
      }
    }
    return new Units(
        framed.level() == LevelRule.NONE ? units.offset : 0, units.scale * framed.lags().spread());
  }

  private static RegimeRules.Line line(double[] line, Units units, double constant) {
    double[] weights = Arrays.copyOf(line, line.length - 1);
    double shift = units.offset * Moments.mean(weights) * weights.length;
    return new RegimeRules.Line(constant + units.scale * line[weights.length] - shift, weights);
  }

  private static RegimeRules.Rule rule(Transition transition, RegimeRules.Line added, Units units) {
    double[] direction = transition.direction();
    // Turned so that the weightiest lag counts upwards.
    double sign = Moments.max(direction) >= -Moments.min(direction) ? 1 : -1;
    double shift = units.offset * Moments.mean(direction) * direction.length;
    double middle = sign * (transition.threshold() * units.scale + shift);
    double reach = sign * TAIL * units.scale / transition.steepness();
    return new RegimeRules.Rule(
        Vectors.map(direction, weight -> sign * weight), middle, reach, added);
  }
}
