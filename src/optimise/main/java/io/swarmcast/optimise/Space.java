package io.swarmcast.optimise;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.search.Gene;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * What an optimiser may vary: bits, integers, real numbers and choices, each under a name. It is
 * immutable, and both ends of a range belong to it.
 *
 * <pre>{@code
 * Space space = Space.empty().withInteger("trucks", 1, 20).withReal("price", 5, 50).withChoice("depot", "north", "south");
 * }</pre>
 */
@PublicApi
public final class Space {
  private static final int MAX_DIMENSIONS = 1_000;

  /** The dimensions that stand under one name. */
  record Span(int from, int count) {}

  private final List<Dimension> dimensions;
  private final Map<String, Span> spans;

  private Space(List<Dimension> dimensions, Map<String, Span> spans) {
    this.dimensions = dimensions;
    this.spans = spans;
  }

  public static Space empty() {
    return new Space(List.of(), Map.of());
  }

  public Space withBit(String name) {
    return with(new Dimension.Bit(name));
  }

  /** Several bits under one name, which {@link Point#bits} gives together. */
  public Space withBits(String name, int count) {
    return with(name, count, at -> new Dimension.Bit(name + "[" + at + "]"));
  }

  public Space withInteger(String name, int least, int most) {
    return with(new Dimension.Range(name, least, most, true, false));
  }

  public Space withReal(String name, double least, double most) {
    return with(new Dimension.Range(name, least, most, false, false));
  }

  /**
   * A real number above zero whose ratios matter: 0.01 to 0.1 gets as much of the search as 0.1 to
   * 1.
   */
  public Space withLogReal(String name, double least, double most) {
    return with(new Dimension.Range(name, least, most, false, true));
  }

  /** Several real numbers under one name, which {@link Point#reals} gives together. */
  public Space withReals(String name, int count, double least, double most) {
    return with(
        name, count, at -> new Dimension.Range(name + "[" + at + "]", least, most, false, false));
  }

  /** One of some words, which have no order. */
  public Space withChoice(String name, String... options) {
    return with(new Dimension.Choice(name, List.of(options)));
  }

  @Internal
  public Space with(Dimension dimension) {
    return with(dimension.name(), 1, at -> dimension);
  }

  private Space with(String name, int count, IntFunction<Dimension> each) {
    if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,99}") || spans.containsKey(name)) {
      throw RefusedException.of(
          "a space cannot have the name %s. Give each name once, in up to 100 letters, digits, spaces, dots, hyphens and underscores.",
          Text.quote(name));
    }
    if (count < 1 || count > MAX_DIMENSIONS - dimensions.size()) {
      throw RefusedException.of(
          "%s cannot have %d dimensions. Give at least 1, and at most %,d in the whole space.",
          name, count, MAX_DIMENSIONS);
    }
    Map<String, Span> all = new LinkedHashMap<>(spans);
    all.put(name, new Span(dimensions.size(), count));
    return new Space(
        Stream.concat(dimensions.stream(), Indices.map(count, each).stream()).toList(), all);
  }

  @Internal
  public List<Dimension> dimensions() {
    return dimensions;
  }

  Span spanOf(String name) {
    Span span = spans.get(name);
    if (span == null) {
      throw RefusedException.of(
          "the space has no %s. Did you mean %s?",
          Text.quote(name), Text.nearest(name, spans.keySet()));
    }
    return span;
  }

  /** A swarm's velocities cannot suit both bits and numbers, so beside others a bit is a choice. */
  @Internal
  public List<Gene> genes() {
    boolean onlyBits = dimensions.stream().allMatch(Dimension.Bit.class::isInstance);
    return dimensions.stream()
        .map(
            one ->
                one instanceof Dimension.Range
                    ? Gene.NUMBER
                    : one instanceof Dimension.Choice choice
                        ? Gene.choice(choice.options().size())
                        : onlyBits ? Gene.BIT : Gene.choice(2))
        .toList();
  }

  /** The point that a search's position stands for. */
  @Internal
  public Point at(double[] position) {
    return new Point(
        this, Vectors.of(position.length, at -> dimensions.get(at).valueAt(position[at])));
  }

  /** The position of some values, which are named as {@link Point#asMap} names them. */
  @Internal
  public double[] positionOf(Map<String, ?> values) {
    double[] position = new double[dimensions.size()];
    for (int at = 0; at < position.length; at++) {
      Dimension dimension = dimensions.get(at);
      String text = Objects.toString(values.get(dimension.name()), "");
      position[at] =
          dimension
              .shareOf(text)
              .orElseThrow(
                  () ->
                      RefusedException.of(
                          "a start cannot have %s for %s. Give each dimension a value from the space.",
                          Text.quote(text), dimension.name()));
    }
    return position;
  }
}
