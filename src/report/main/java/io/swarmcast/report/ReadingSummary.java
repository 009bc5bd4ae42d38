package io.swarmcast.report;

import io.swarmcast.core.Text;
import io.swarmcast.io.read.Reading;
import io.swarmcast.series.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Says how a file was read. The series are in the {@code tally}, even where other nodes have read
 * them.
 */
public record ReadingSummary(Reading reading, SeriesTally tally) {
  public ReadingSummary(Reading reading) {
    this(reading, SeriesTally.of(reading.series()));
  }

  private static final int SERIES_LISTED = 20;
  private static final int LINES_LISTED = 8;
  private static final int SEASONS_LISTED = 5;
  private static final int FREQUENCIES_LISTED = 4;

  /** A line, and one more for each note. */
  public List<String> brief() {
    List<String> lines = new ArrayList<>();
    long gaps = tally.gaps();
    String noun = reading.skippedCount() == 1 ? " Skipped line " : " Skipped lines ";
    String which =
        Text.some(reading.skipped().stream().map(Reading.Skipped::line).toList(), LINES_LISTED);
    String skipped = reading.skippedCount() == 0 ? "" : noun + which + " (inspect says why).";
    String conventions =
        Stream.of("format", "times", "numbers")
            .flatMap(fact -> Stream.ofNullable(reading.facts().get(fact)))
            .collect(Collectors.joining("; "));
    lines.add(
        Text.format(
            "Read %s (%s): %s, %s, %s%s.%s",
            Text.printable(reading.shortName()),
            conventions,
            Text.count(tally.count(), "series"),
            frequencies(),
            lengths(),
            gaps == 0 ? "" : ", " + Text.count(gaps, "gap"),
            skipped));
    lines.addAll(reading.notes());
    return lines;
  }

  /** The whole account, as {@code inspect} prints it. */
  public List<String> full(Function<Series, List<Integer>> seasonsOf) {
    List<Series> all = reading.series();
    List<String> seasons =
        all.stream()
            .map(seasonsOf)
            .map(found -> found.stream().map(String::valueOf).collect(Collectors.joining(" and ")))
            .map(text -> text.isEmpty() ? "none" : text)
            .toList();
    Map<String, String> facts = new LinkedHashMap<>(Map.of("file", Text.printable(reading.name())));
    facts.putAll(reading.facts());
    facts.put("series", Text.format("%,d", all.size()));
    facts.put("frequency", frequencies());
    facts.put(
        "season", PhraseCounts.of(seasons.stream()).describe(all.size(), SEASONS_LISTED, ", "));
    facts.put("length", lengths());
    facts.put("gaps", Text.format("%,d", tally.gaps()));
    List<String> lines = new ArrayList<>();
    facts.forEach((name, value) -> lines.add(Text.format("%-14s%s", name + ":", value)));
    reading.notes().forEach(note -> lines.add(Text.format("%-14s%s", "note:", note)));
    lines.add("");
    List<List<?>> table = new ArrayList<>();
    table.add(List.of("id", "from", "to", "season", "length", "values", "gaps"));
    for (int i = 0; i < Math.min(all.size(), SERIES_LISTED); i++) {
      Series series = all.get(i);
      int length = series.length();
      String from = series.timeline().label(0);
      String to = series.timeline().label(length - 1L);
      table.add(
          List.of(
              series.id(),
              from,
              to,
              seasons.get(i),
              length,
              length - series.gaps(),
              series.gaps()));
    }
    lines.addAll(TextTable.lines(4, table));
    if (all.size() > SERIES_LISTED) {
      lines.add(Text.format("and %,d more; --dump prints them all", all.size() - SERIES_LISTED));
    }
    if (reading.skippedCount() > 0) {
      lines.add("");
    }
    for (var line : reading.skipped()) {
      lines.add(
          Text.format(
              "skipped line %d, %s: %s", line.line(), line.reason(), Text.quote(line.text())));
    }
    if (reading.skippedCount() > reading.skipped().size()) {
      lines.add(
          Text.format(
              "and %,d more skipped lines", reading.skippedCount() - reading.skipped().size()));
    }
    return lines;
  }

  private String frequencies() {
    return new PhraseCounts(tally.frequencies()).describe(tally.count(), FREQUENCIES_LISTED, ", ");
  }

  private String lengths() {
    String length =
        (tally.shortest() == tally.longest() ? "" : Text.format("%,d to ", tally.shortest()))
            + Text.count(tally.longest(), "step");
    return tally.count() > 1 ? length : length + tally.span();
  }
}
