package io.swarmcast.report;

import io.swarmcast.core.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Counts how many series share each of some phrases. */
record PhraseCounts(Map<String, Integer> counts) {
  PhraseCounts() {
    this(new LinkedHashMap<>());
  }

  void include(PhraseCounts later) {
    later.counts.forEach((phrase, count) -> counts.merge(phrase, count, Integer::sum));
  }

  static PhraseCounts of(Stream<String> phrases) {
    PhraseCounts tally = new PhraseCounts();
    phrases.forEach(tally::add);
    return tally;
  }

  void add(String phrase) {
    counts.merge(phrase, 1, Integer::sum);
  }

  /** The most common phrases, each with its count unless all {@code total} series share it. */
  String describe(int total, int most, String separator) {
    List<String> phrases =
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .map(
                entry ->
                    entry.getValue() == total
                        ? entry.getKey()
                        : Text.format("%s (%,d)", entry.getKey(), entry.getValue()))
            .toList();
    return String.join(separator, phrases.subList(0, Math.min(most, phrases.size())))
        + (phrases.size() > most ? separator + "and others" : "");
  }
}
