package io.swarmcast.io.read.format;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.cell.DecimalMark;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.series.Frequency;
import io.swarmcast.series.FrequencyName;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the Monash archive's tsf format: a header of attributes, then one series on each line. */
final class TsfFormat implements InputFormat {
  private static final Pattern START = Pattern.compile("(?im)^@(attribute \\S+ \\S+|data)\\s*$");
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH-mm-ss", Locale.ROOT);

  @Override
  public boolean recognises(InputFile file) throws IOException {
    String start = file.sample().stripLeading();
    return (start.startsWith("#") || start.startsWith("@")) && START.matcher(file.sample()).find();
  }

  @Override
  public Contents read(InputFile file, Grid.Filter filter, Notes notes) throws IOException {
    Lines lines = new Lines(file.options());
    try (BufferedReader reader = file.text()) {
      int number = 0;
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        lines.readLine(line.strip(), file.name() + " line " + ++number);
      }
    }
    if (lines.series.isEmpty()) {
      throw file.refuse("no series follows an @data line. Add one series on each line after it.");
    }
    return new Contents.Finished("Monash tsf", List.copyOf(lines.series.values()));
  }

  /** What the lines so far have said. */
  private static final class Lines {
    private final ReadOptions options;
    private final List<String> attributeTypes = new ArrayList<>();
    private final Map<String, Series> series = new LinkedHashMap<>();
    private @Nullable Frequency frequency;
    private boolean inData;

    Lines(ReadOptions options) {
      this.options = options;
      frequency =
          options.frequency() == null
              ? null
              : options.frequency().given(FrequencyName.Evidence.NONE);
    }

    private void readLine(String line, String place) {
      if (line.isEmpty() || line.startsWith("#")) {
        return;
      }
      if (inData) {
        readSeries(line, place);
        return;
      }
      String[] words = line.toLowerCase(Locale.ROOT).split("\\s+", -1);
      if (words[0].equals("@attribute") && words.length == 3) {
        attributeTypes.add(words[2]);
      } else if (words[0].equals("@frequency") && words.length == 2 && frequency == null) {
        frequency = new FrequencyName(words[1], place).given(FrequencyName.Evidence.NONE);
      } else if (!line.startsWith("@")) {
        throw RefusedException.of(
            "%s: %s stands before @data. Move it below, or start it with #.",
            place, Text.quote(line));
      }
      inData = words[0].equals("@data");
    }

    private void readSeries(String line, String place) {
      String[] parts = line.split(":", -1);
      if (parts.length != attributeTypes.size() + 1) {
        throw RefusedException.of(
            "%s: %s has %s before its values, but the header declares %d. Separate them with colons.",
            place,
            Text.quote(line),
            Text.count(parts.length - 1L, "attribute"),
            attributeTypes.size());
      }
      int nameAt = attributeTypes.indexOf("string");
      String id = nameAt < 0 ? "T" + (series.size() + 1) : parts[nameAt].strip();
      double[] values =
          Arrays.stream(parts[parts.length - 1].split(",", -1))
              .mapToDouble(cell -> value(cell.strip(), place))
              .map(value -> options.missing().numbers().contains(value + 0.0) ? Double.NaN : value)
              .toArray();
      if (values.length > options.limits().length()) {
        throw Limits.exceeded(
            place,
            Text.format("a series of more than %,d values", options.limits().length()),
            "length");
      }
      if (series.size() == options.limits().series()) {
        throw Limits.exceeded(place, Text.format("more than %,d series", series.size()), "series");
      }
      if (series.put(id, Series.of(id, timeline(parts, place), values).fromFirstValue()) != null) {
        throw RefusedException.of(
            "%s: the name %s was used on an earlier line. Give each series its own.",
            place, Text.quote(id));
      }
    }

    private Timeline timeline(String[] parts, String place) {
      int dateAt = attributeTypes.indexOf("date");
      if (frequency == null) {
        return Timeline.INDEX;
      }
      if (dateAt < 0) {
        return new Timeline(frequency.undated(), 1, 1);
      }
      try {
        return Timeline.starting(LocalDateTime.parse(parts[dateAt].strip(), STAMP), frequency);
      } catch (DateTimeException e) {
        throw new RefusedException(
            place
                + ": "
                + Text.quote(parts[dateAt])
                + " is not a start time. Write it as 2024-01-31 00-00-00.",
            e);
      }
    }

    private double value(String cell, String place) {
      if (NumberText.isMissing(cell)
          || options.missing().texts().contains(cell.toLowerCase(Locale.ROOT))) {
        return Double.NaN;
      }
      String problem = "%s: %s is not a number. Correct it, or write ? for a missing value.";
      return NumberText.parse(cell, DecimalMark.POINT)
          .orElseThrow(() -> RefusedException.of(problem, place, Text.quote(cell)));
    }
  }
}
