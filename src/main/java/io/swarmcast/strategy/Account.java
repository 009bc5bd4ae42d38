package io.swarmcast.strategy;

import io.swarmcast.core.Text;
import io.swarmcast.search.Partition;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.search.Segment;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was chosen for one series.
 *
 * @param choices short phrases, such as "logs" or "12 lags"
 * @param fallback why a simpler method stood in, if one did
 * @param search the partitions, where the horizon's cuts were chosen
 * @param segments the size of each model that covers the horizon
 * @param parts the members, if the forecast is a mean of several
 * @param rules the model in words, if it has regimes
 */
public record Account(
    List<String> choices,
    @Nullable String fallback,
    @Nullable SearchTrace search,
    List<Shape> segments,
    List<Part> parts,
    @Nullable Rules rules) {
  private static final Pattern PART = Pattern.compile("(\\d{1,3})% (\\S+) \\((.*)\\)");

  /** A member of a mean, its share, and what was chosen for it. */
  public record Part(String name, double weight, List<String> choices) {}

  /** The choices, and a phrase for each member. */
  public List<String> phrases() {
    return Stream.concat(
            choices.stream(),
            parts.stream()
                .map(
                    part ->
                        Text.format(
                            "%.0f%% %s (%s)",
                            100 * part.weight, part.name, String.join(", ", part.choices))))
        .toList();
  }

  /** Reads {@link #phrases} back, which is all that a saved model keeps of an account. */
  public static Account ofPhrases(List<String> phrases, @Nullable String fallback) {
    List<String> choices = new ArrayList<>();
    List<Part> parts = new ArrayList<>();
    for (String phrase : phrases) {
      Matcher part = PART.matcher(phrase);
      if (part.matches()) {
        parts.add(
            new Part(
                part.group(2), Integer.parseInt(part.group(1)) / 100.0, List.of(part.group(3))));
      } else {
        choices.add(phrase);
      }
    }
    return new Account(List.copyOf(choices), fallback, null, List.of(), List.copyOf(parts), null);
  }

  /** One segment's model. Lags count from 1; hidden units and regimes are 0 if it has none. */
  public record Shape(Segment segment, List<Integer> lags, int hiddenUnits, int regimes) {}

  public static Account of(String... choices) {
    return new Account(List.of(choices), null, null, List.of(), List.of(), null);
  }

  /** The account of a strategy's models, whose first {@code lags} inputs are lags. */
  static Account of(List<String> choices, Strategy.Cover cover, int lags) {
    List<Shape> shapes =
        cover.model().models().stream()
            .map(
                model ->
                    new Shape(
                        model.segment(),
                        IntStream.of(model.columns())
                            .filter(column -> column < lags)
                            .mapToObj(column -> column + 1)
                            .toList(),
                        model.regressor().hiddenUnits(),
                        model.regressor().regimes()))
            .toList();
    List<String> all = new ArrayList<>(choices);
    if (lags > 0) {
      all.add(range(shapes, shape -> shape.lags().size(), "lag"));
    }
    if (shapes.get(0).hiddenUnits() > 0) {
      all.add(range(shapes, Shape::hiddenUnits, "hidden unit"));
    }
    if (shapes.get(0).regimes() > 0) {
      all.add(range(shapes, Shape::regimes, "regime"));
    }
    return new Account(List.copyOf(all), null, cover.search(), shapes, List.of(), null);
  }

  private static String range(List<Shape> shapes, ToIntFunction<Shape> size, String noun) {
    IntSummaryStatistics range = shapes.stream().mapToInt(size).summaryStatistics();
    return (range.getMin() == range.getMax() ? "" : range.getMin() + " to ")
        + Text.count(range.getMax(), noun);
  }

  public Account fallingBack(String reason) {
    return new Account(choices, reason, search, segments, parts, rules);
  }

  Account explainedBy(Rules explanation) {
    return new Account(choices, fallback, search, segments, parts, explanation);
  }

  /** The best partition, or the only one; empty for a method that has no segments. */
  public Optional<Partition> partition() {
    return search != null
        ? Optional.of(search.best().partition())
        : segments.isEmpty()
            ? Optional.empty()
            : Optional.of(new Partition(segments.stream().map(Shape::segment).toList()));
  }
}
