package io.swarmcast.structural;

import io.swarmcast.stats.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A fitted term, with a coefficient for each of its columns. */
public record Component(Term term, double[] coefficients) {
  Component times(double factor) {
    return new Component(term, Vectors.map(coefficients, value -> value * factor));
  }

  /** The same sum, with each term once. */
  static List<Component> merged(Stream<Component> components) {
    Map<Term, double[]> sums = new LinkedHashMap<>();
    components.forEachOrdered(
        one ->
            Vectors.add(
                sums.computeIfAbsent(one.term, term -> new double[term.columns()]),
                1,
                one.coefficients));
    return sums.entrySet().stream()
        .map(sum -> new Component(sum.getKey(), sum.getValue()))
        .toList();
  }

  /** About the mean square of what some components add. */
  static double power(List<Component> components) {
    double sum = 0;
    for (Component one : components) {
      sum += Vectors.dot(one.coefficients, one.coefficients) / one.coefficients.length;
    }
    return sum;
  }
}
