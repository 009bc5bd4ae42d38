package io.swarmcast.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Text;
import io.swarmcast.series.Frequency;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random series, and a file that holds them in a random mix of the forms that the reader knows. */
final class RandomTable {
  private static final List<String> IDS =
      List.of("North", "Zürich", "A 17", "shop, east", "naïve \"x\"", "Ölmühle");

  final List<Series> series = new ArrayList<>();
  final String text;
  final byte[] bytes;

  private final Rng rng;
  private final String delimiter;
  private final String numberStyle;
  private final String missing;
  private final String timeStyle;

  RandomTable(long seed) throws IOException {
    rng = new Seed(seed).rng();
    String frequency =
        pick(
            "monthly",
            "month ends",
            "quarterly",
            "yearly",
            "weekly",
            "daily",
            "business-days",
            "hourly",
            "15min",
            "2w",
            "index");
    String layout = pick("long", "long", "wide", "across", "json", "single");
    delimiter = pick(",", ";", "\t", "|");
    numberStyle =
        layout.equals("json")
            ? "plain"
            : pick(
                "plain",
                "plain",
                "comma",
                "grouped",
                "grouped comma",
                "spaced comma",
                "dollars",
                "exponent");
    missing = pick("", "NA", "n/a", "-", "null", ".");
    timeStyle = timeStyle(frequency);
    Timeline timeline = timeline(frequency);
    int length = 14 + rng.below(30);
    for (int i = 0; i < (layout.equals("single") ? 1 : 2 + rng.below(3)); i++) {
      double[] values =
          DoubleStream.generate(() -> (rng.below(900_000) - 100_000) / 100.0)
              .limit(length)
              .toArray();
      values[1 + rng.below(length - 2)] = Double.NaN;
      series.add(Series.of(IDS.get((int) ((seed + i) % IDS.size())), timeline, values));
    }
    String lineEnd = pick("\n", "\r\n", "\r");
    text =
        layout.equals("json")
            ? json()
            : String.join(lineEnd, lines(layout)) + pick("", lineEnd, lineEnd + lineEnd);
    String encoding = pick("UTF-8", "UTF-8", "marked", "UTF-16", "UTF-16LE", "windows-1252");
    byte[] plain =
        encoding.equals("marked")
            ? ("\uFEFF" + text).getBytes(UTF_8)
            : text.getBytes(Charset.forName(encoding));
    bytes = rng.chance(0.1) ? Readings.gzip(plain) : plain;
  }

  private String pick(String... options) {
    return options[rng.below(options.length)];
  }

  private Timeline timeline(String frequency) {
    LocalDate day = LocalDate.of(1975 + rng.below(28), 1, 1).plusDays(rng.below(365));
    LocalDate start =
        switch (frequency) {
          case "monthly" -> day.withDayOfMonth(1);
          case "month ends" -> day.with(TemporalAdjusters.lastDayOfMonth());
          case "quarterly" -> day.with(IsoFields.DAY_OF_QUARTER, 1);
          case "yearly" -> day.withDayOfYear(1);
          case "weekly", "business-days" -> day.with(DayOfWeek.MONDAY);
          default -> day;
        };
    return frequency.equals("index")
        ? Timeline.INDEX
        : Timeline.starting(
            start.atStartOfDay(),
            Frequency.parse(frequency.replace("month ends", "monthly"), "test"));
  }

  private String timeStyle(String frequency) {
    String day =
        pick(
            "yyyy-MM-dd",
            "dd/MM/yyyy",
            "M/d/yyyy",
            "dd.MM.yyyy",
            "d-MMM-yy",
            "MMMM d, yyyy",
            "de:d. MMMM yyyy",
            "fr:d MMM yyyy",
            "yyyy/MM/dd",
            "dd/MM/yy",
            "yyyyMMdd");
    return switch (frequency) {
      case "monthly" ->
          pick(
              day,
              "yyyy-MM",
              "MMM-yy",
              "yyyy'M'MM",
              "yyyyMM",
              "es:MMMM yyyy",
              "it:MMM yyyy",
              "MM/yyyy");
      case "quarterly" -> pick(day, "yyyy'Q'Q", "'Q'Q yyyy", "yyyy-'Q'Q");
      case "yearly" -> pick(day, "yyyy");
      case "weekly" -> pick(day, "week");
      case "hourly", "15min" ->
          pick(
              "yyyy-MM-dd'T'HH:mm:ss",
              "yyyy-MM-dd HH:mm",
              "dd.MM.yyyy HH:mm",
              "M/d/yyyy h:mm a",
              "epoch");
      case "index" -> "index";
      default -> day;
    };
  }

  private String time(int position) {
    String label = series.get(0).timeline().label(position);
    if (timeStyle.equals("index")) {
      return label;
    }
    LocalDateTime time =
        label.contains("T") ? LocalDateTime.parse(label) : LocalDate.parse(label).atStartOfDay();
    boolean foreign = timeStyle.matches("[a-z]{2}:.*");
    return switch (timeStyle) {
      case "epoch" -> Long.toString(time.toEpochSecond(ZoneOffset.UTC));
      case "week" ->
          Text.format(
              "%d-W%02d",
              time.get(IsoFields.WEEK_BASED_YEAR), time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      default ->
          time.format(
              DateTimeFormatter.ofPattern(
                  foreign ? timeStyle.substring(3) : timeStyle,
                  foreign ? Locale.forLanguageTag(timeStyle.substring(0, 2)) : Locale.US));
    };
  }

  private String number(double value) {
    if (Double.isNaN(value)) {
      return missing;
    }
    String grouped = Text.format("%,.2f", value);
    return switch (numberStyle) {
      case "comma" -> Decimals.exact(value).replace('.', ',');
      case "grouped" -> grouped;
      case "grouped comma" -> grouped.replace(',', '_').replace('.', ',').replace('_', '.');
      case "spaced comma" -> grouped.replace(',', '\u00A0').replace('.', ',') + " €";
      case "dollars" -> value < 0 ? "($" + grouped.substring(1) + ")" : "$" + grouped;
      case "exponent" -> Text.format("%.6E", value);
      default -> Decimals.exact(value);
    };
  }

  private List<String> lines(String layout) {
    int length = series.get(0).length();
    List<List<String>> rows = new ArrayList<>();
    List<String> header = new ArrayList<>();
    if (layout.equals("long")) {
      header.addAll(
          List.of(
              pick("unique_id", "Store", " ID ", "Region"),
              pick("ds", "Date", "PERIOD"),
              pick("y", "Sales")));
      series.forEach(
          one ->
              IntStream.range(0, length)
                  .filter(t -> !Double.isNaN(one.value(t)) || rng.chance(0.5))
                  .forEach(t -> rows.add(List.of(one.id(), time(t), number(one.value(t))))));
    } else if (layout.equals("across")) {
      header.add("Name");
      IntStream.range(0, length).forEach(t -> header.add(time(t)));
      series.forEach(
          one ->
              rows.add(
                  Stream.concat(
                          Stream.of(one.id()), DoubleStream.of(one.values()).mapToObj(this::number))
                      .toList()));
    } else {
      header.add(pick("ds", "Date", "time"));
      series.forEach(one -> header.add(one.id()));
      IntStream.range(0, length)
          .forEach(
              t ->
                  rows.add(
                      Stream.concat(
                              Stream.of(time(t)), series.stream().map(one -> number(one.value(t))))
                          .toList()));
    }
    if (rng.chance(0.3)) {
      Collections.shuffle(rows, new Random(rng.below(1_000)));
    }
    rows.add(0, header);
    if (rng.chance(0.3)) {
      rows.addAll(0, List.of(List.of("Figures as exported"), List.of("")));
    }
    if (rng.chance(0.3)) {
      rows.add(List.of("Source: our own books"));
    }
    String margin = rng.chance(0.15) ? delimiter : "";
    boolean quoteAll = rng.chance(0.2);
    return rows.stream()
        .map(
            row ->
                margin
                    + row.stream()
                        .map(
                            cell ->
                                quoteAll || cell.contains(delimiter) || cell.contains("\"")
                                    ? '"' + cell.replace("\"", "\"\"") + '"'
                                    : cell)
                        .collect(Collectors.joining(delimiter))
                    + margin)
        .toList();
  }

  private String json() {
    List<String> records =
        series.stream()
            .flatMap(
                one ->
                    IntStream.range(0, one.length())
                        .mapToObj(
                            t ->
                                Text.format(
                                    "{\"id\": \"%s\", \"ds\": \"%s\", \"y\": %s}",
                                    one.id().replace("\"", "\\\""),
                                    time(t),
                                    Double.isNaN(one.value(t)) ? "null" : number(one.value(t)))))
            .toList();
    return rng.chance(0.5) ? String.join("\n", records) : "[" + String.join(",\n", records) + "]";
  }
}
