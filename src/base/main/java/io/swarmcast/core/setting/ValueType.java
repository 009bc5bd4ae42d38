package io.swarmcast.core.setting;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The values that a setting may have, and how they are read from text.
 *
 * @param expected those values in words, to follow "Give" in a refusal
 * @param schema the same as a JSON Schema
 * @param parser throws an {@link IllegalArgumentException} for any other text
 */
public record ValueType<T>(
    String expected, Map<String, Object> schema, Function<String, T> parser) {
  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|sec|seconds?|m|min|minutes?|h|hours?|d|days?)?");

  /** Text as it was given, since its commas, brackets and spaces may matter. */
  static final ValueType<String> TEXT =
      new ValueType<>("text", Map.of("type", "string"), text -> text);

  /** Such texts, with commas between. */
  static final ValueType<List<String>> TEXTS =
      new ValueType<>(
          "names with commas between", array(TEXT.schema), text -> List.of(text.split(",", -1)));

  /** A word that the code which uses it looks up. */
  static final ValueType<String> NAME = TEXT.map(ValueType::plain, "a name");

  static final ValueType<Long> ANY_WHOLE =
      new ValueType<>(
          "a whole number", Map.of("type", "integer"), text -> Long.valueOf(plain(text)));
  static final ValueType<Boolean> SWITCH =
      new ValueType<>(
          "true or false",
          Map.of("type", "boolean"),
          NAME.matching("true|on|yes|false|off|no", "")
              .parser
              .andThen(List.of("true", "on", "yes")::contains));
  public static final ValueType<Duration> DURATION =
      NAME.map(ValueType::duration, "a time above zero, such as 30s, 5m or 1h");

  /** Two ends, of which an empty one is the furthest double. */
  static final ValueType<List<Double>> RANGE =
      new ValueType<>(
          "a lower and a higher number such as 0,100; either may be empty",
          array(Map.of("type", List.of("number", "null"))),
          text -> range(plain(text).split(",", -1)));

  public static ValueType<Integer> whole(int least, int most) {
    return new ValueType<>(
            "a whole number from " + least + " to " + most,
            Map.of("type", "integer", "minimum", least, "maximum", most),
            text -> Integer.valueOf(plain(text)))
        .where(value -> value >= least && value <= most);
  }

  public static ValueType<Double> number(double least, double most) {
    return new ValueType<>(
            "a number from " + digits(least) + " to " + digits(most),
            Map.of("type", "number", "minimum", least, "maximum", most),
            text -> new BigDecimal(plain(text)).doubleValue())
        .where(value -> value >= least && value <= most);
  }

  static ValueType<String> oneOf(String... words) {
    return new ValueType<>(
            "one of " + String.join(", ", words),
            Map.of("type", "string", "enum", List.of(words)),
            NAME.parser)
        .where(List.of(words)::contains);
  }

  /** One or more, with commas between. */
  static <E> ValueType<List<E>> listOf(ValueType<E> item) {
    return new ValueType<>(
        item.expected,
        array(item.schema),
        text -> Stream.of(plain(text).split(",", -1)).map(item.parser).toList());
  }

  /** This type, or a word such as {@code auto} that stands for no value. */
  public ValueType<Optional<T>> or(String word) {
    return map(Optional::of, expected).or(word, Optional.empty());
  }

  ValueType<T> or(String word, T meaning) {
    return new ValueType<>(
        expected,
        Map.of("anyOf", List.of(schema, Map.of("const", word))),
        text -> plain(text).equals(word) ? meaning : parser.apply(text));
  }

  <U> ValueType<U> map(Function<T, U> conversion, String inWords) {
    return new ValueType<>(inWords, schema, parser.andThen(conversion));
  }

  ValueType<T> expecting(String inWords) {
    return new ValueType<>(inWords, schema, parser);
  }

  ValueType<T> matching(String pattern, String inWords) {
    return where(value -> value.toString().matches(pattern)).expecting(inWords);
  }

  /** Empty if the text is no value of this type. */
  public Optional<T> parse(String text) {
    try {
      return Optional.of(parser.apply(text));
    } catch (IllegalArgumentException | DateTimeException e) {
      return Optional.empty();
    }
  }

  /** The text without a list's brackets, and without spaces around it and its items. */
  public static String plain(String text) {
    String bare = text.strip();
    bare = bare.startsWith("[") && bare.endsWith("]") ? bare.substring(1, bare.length() - 1) : bare;
    return bare.indexOf(',') < 0
        ? bare.strip()
        : Stream.of(bare.split(",", -1)).map(String::strip).collect(Collectors.joining(","));
  }

  private ValueType<T> where(Predicate<T> allowed) {
    return map(
        value -> {
          check(allowed.test(value));
          return value;
        },
        expected);
  }

  private static void check(boolean holds) {
    if (!holds) {
      throw new IllegalArgumentException();
    }
  }

  private static Map<String, Object> array(Map<String, Object> item) {
    return Map.of("type", List.of("array", "number", "string"), "items", item);
  }

  private static String digits(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static List<Double> range(String[] ends) {
    check(ends.length == 2);
    double low = ends[0].isEmpty() ? -Double.MAX_VALUE : new BigDecimal(ends[0]).doubleValue();
    double high = ends[1].isEmpty() ? Double.MAX_VALUE : new BigDecimal(ends[1]).doubleValue();
    check(low < high && Double.isFinite(low) && Double.isFinite(high));
    return List.of(low, high);
  }

  /** A bare number is seconds. */
  private static Duration duration(String text) {
    Matcher form = TIME.matcher(text);
    check(form.matches() && Double.parseDouble(form.group(1)) > 0);
    String unit = Objects.toString(form.group(2), "s");
    double millis =
        switch (unit.charAt(0)) {
          case 's' -> 1e3;
          case 'm' -> unit.equals("ms") ? 1 : 60e3;
          case 'h' -> 3_600e3;
          default -> 86_400e3;
        };
    return Duration.ofMillis((long) Math.ceil(Double.parseDouble(form.group(1)) * millis));
  }
}
