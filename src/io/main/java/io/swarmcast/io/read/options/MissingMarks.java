package io.swarmcast.io.read.options;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.io.read.cell.Invisibles;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What stands for a missing value, beyond the usual marks.
 *
 * @param texts from {@code --missing}, in lower case, as are the {@code numbers}
 * @param guesses true to look for sentinels such as -9999 too
 * @param declared the sentinels that the file's own comments name
 */
public record MissingMarks(
    Set<String> texts, Set<Double> numbers, boolean guesses, Set<Double> declared) {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?i)missing|no[ _-]?data|fill[ _]?value|not available|unavailable|fehl(end|wert)|manquant");
  private static final Pattern SENTINEL =
      Pattern.compile("(?<![\\w.-])(-\\d+(?:\\.\\d+)?|9{2,}(?:\\.[90]+)?)(?![\\w-]|\\.\\d| ?%)");

  static MissingMarks from(Settings settings) {
    Set<String> texts = new HashSet<>();
    Set<Double> numbers = new HashSet<>();
    for (String given : settings.get(InputSettings.MISSING)) {
      String mark = Invisibles.trim(given);
      if (mark.matches("[-+]?\\d*\\.?\\d+([eE][-+]?\\d+)?")) {
        numbers.add(Double.parseDouble(mark) + 0.0);
      } else if (!mark.isEmpty()) {
        texts.add(mark.toLowerCase(Locale.ROOT));
      }
    }
    return new MissingMarks(texts, numbers, settings.get(InputSettings.SENTINELS), Set.of());
  }

  /**
   * With the sentinels that some lines of prose declare, such as "missing months are given as
   * -99.99".
   */
  public MissingMarks declaredIn(Stream<String> lines) {
    Set<Double> named =
        (guesses ? lines : Stream.<String>empty())
            .filter(line -> DECLARATION.matcher(line).find())
            .flatMap(line -> SENTINEL.matcher(line).results())
            .map(found -> Double.valueOf(found.group(1)))
            .collect(Collectors.toSet());
    return new MissingMarks(texts, numbers, guesses, named);
  }
}
