package io.swarmcast.core.setting;

import static io.swarmcast.core.setting.Flag.READING;
import static io.swarmcast.core.setting.ValueType.SWITCH;
import static io.swarmcast.core.setting.ValueType.TEXT;
import static io.swarmcast.core.setting.ValueType.TEXTS;
import static io.swarmcast.core.setting.ValueType.oneOf;
import static io.swarmcast.core.setting.ValueType.whole;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** How a table is read. While one of these is auto, the reader works it out from the data. */
public final class InputSettings {
  private static final ValueType<List<String>> COLUMNS = TEXTS.or("auto", List.of());

  public static final Setting<List<String>> ID_COLUMN =
      Setting.of("input.id-column", COLUMNS, "auto")
          .withHelp("The columns that name the series, by name or number.")
          .withFlag("NAME", READING);
  public static final Setting<List<String>> TIME_COLUMN =
      Setting.of("input.time-column", COLUMNS, "auto")
          .withHelp("The column that holds the times, or the columns of their parts.")
          .withFlag("NAME", READING);
  public static final Setting<List<String>> VALUE_COLUMN =
      Setting.of("input.value-column", COLUMNS, "auto")
          .withHelp("The columns to forecast.")
          .withFlag("NAME", READING);
  public static final Setting<List<String>> KNOWN =
      Setting.of("input.known", COLUMNS.or("", List.of()), "")
          .withHelp("Columns whose future is known or planned, such as a price or a promotion.")
          .withFlag("NAME[,NAME]", READING);
  public static final Setting<List<String>> PAST =
      Setting.of("input.past", COLUMNS.or("", List.of()), "")
          .withHelp("Columns that are seen only up to the origin, such as footfall.")
          .withFlag("NAME[,NAME]", READING);
  public static final Setting<List<String>> STATIC =
      Setting.of("input.static", COLUMNS.or("", List.of()), "")
          .withHelp("Columns with one value for each series, such as a region.")
          .withFlag("NAME[,NAME]", READING);
  public static final Setting<Optional<String>> DATE_FORMAT =
      Setting.of("input.date-format", TEXT.or("auto"), "auto")
          .withHelp(
              "day-first, month-first, year-first, index, epoch, serial, iso-weeks, us-weeks, cdc-weeks, retail-weeks, or a pattern such as dd/MM/yyyy.")
          .withFlag("FORMAT", READING);
  public static final Setting<Optional<String>> FREQUENCY =
      Setting.of("input.frequency", TEXT.or("auto"), "auto")
          .withHelp("Such as monthly, business-days or 15min.")
          .withFlag("NAME", READING);
  public static final Setting<Optional<String>> AGGREGATE =
      Setting.of(
              "input.aggregate",
              oneOf("sum", "mean", "count", "last", "min", "max")
                  .expecting("sum, mean, count, last, min or max")
                  .or("none"),
              "none")
          .withHelp(
              "With a frequency, gathers finer rows into periods: sum, mean, count, last, min or max.")
          .withFlag("HOW", READING);
  public static final Setting<String> DUPLICATES =
      Setting.of("input.duplicates", oneOf("refuse", "last", "first"), "refuse")
          .withHelp(
              "What a second row for one series and time means: refuse, or keep the last or the first.")
          .withFlag("HOW", READING);

  public static final Setting<List<String>> MISSING =
      Setting.of("input.missing", TEXTS.or("", List.of()), "")
          .withHelp("More marks for a missing value, such as -999,n.v.")
          .withFlag("MARK[,MARK]", READING);
  public static final Setting<Boolean> SENTINELS =
      Setting.of("input.sentinels", SWITCH, "true")
          .withHelp(
              "Takes a number such as -9999 for a missing value, if a comment says so or it lies far from all others.");
  public static final Setting<Optional<Integer>> TABLE =
      Setting.of("input.table", whole(1, 1_000_000).or("auto"), "auto")
          .withHelp(
              "Which of several tables in a file or sheet, counted from 1. For a database, the flag gives a table's name.")
          .withFlag("N", READING);
  public static final Setting<Optional<ZoneId>> TIME_ZONE =
      Setting.of(
              "input.time-zone",
              TEXT.map(ZoneId::of, "a zone such as Europe/Berlin").or("auto"),
              "auto")
          .withHelp(
              "The zone of the times, such as Europe/Berlin. Instants are shown on its clocks.");
  public static final Setting<Optional<String>> DECIMAL =
      Setting.of(
              "input.decimal",
              TEXT.matching("(?i)[.,]|point|dot|comma", "point or comma").or("auto"),
              "auto")
          .withHelp("The decimal mark: point or comma.")
          .withFlag("MARK", READING);
  public static final Setting<Optional<Charset>> ENCODING =
      Setting.of(
              "input.encoding",
              TEXT.map(Charset::forName, "an encoding such as utf-8, windows-1250 or shift_jis")
                  .or("auto"),
              "auto")
          .withHelp("The encoding of a text file, such as windows-1250.")
          .withFlag("NAME", READING);
  public static final Setting<Optional<String>> SHEET =
      Setting.of("input.sheet", TEXT.or("auto"), "auto")
          .withHelp("The sheet of a workbook, by name or number.")
          .withFlag("NAME", READING);

  private InputSettings() {}
}
