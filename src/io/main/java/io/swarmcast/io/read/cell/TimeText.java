package io.swarmcast.io.read.cell;

import static io.swarmcast.io.table.Timestamp.NO_OFFSET;

import io.swarmcast.io.table.Timestamp;
import io.swarmcast.series.Calendar;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell that looks like a date, split into its numbers. Whether 01/02/03 has its day first, and in
 * which century, is left to the whole column.
 *
 * @param a the first number as written; with {@code b} and {@code c}, it means what the shape says
 * @param nearlyNext as in a {@link Timestamp}
 * @param offset seconds east of UTC, or {@code NO_OFFSET}
 */
public record TimeText(
    Shape shape,
    int a,
    int b,
    int c,
    boolean shortYear,
    boolean dotted,
    int secondOfDay,
    boolean nearlyNext,
    int offset) {

  /** What the three numbers are. */
  public enum Shape {
    YEAR_MONTH_DAY,
    YEAR_WEEK_WEEKDAY,
    /** Day, month and year in an order that the whole column must decide. */
    UNORDERED
  }

  private static final String CLOCK =
      "(\\d{1,2}):(\\d{2})(?::(\\d{2})([.,]\\d+)?)? ?([ap])?(?:\\.?m\\.?)?(?: ?(?:uhr|h))?";
  private static final String OFFSET = " ?(z|utc|gmt)? ?(?:([+-])(\\d{1,2}):?(\\d{2})?)?";
  private static final Pattern TIME_OF_DAY = Pattern.compile("(?i)" + CLOCK + OFFSET);
  private static final Pattern TIME_AT_END =
      Pattern.compile("(?:(?<=\\d)t|,? +|_)" + CLOCK + OFFSET + "$");
  private static final Pattern BASIC_ISO =
      Pattern.compile("^(\\d{4})(\\d{2})(\\d{2})(?:[t ](\\d{2}):?(\\d{2}):?(\\d{2})?)");
  private static final Pattern HOUR_ONLY = Pattern.compile("^(\\d{4}-\\d{2}-\\d{2})[t ](\\d{2})$");
  private static final Pattern SPAN =
      Pattern.compile(" (?:-|to|bis) | ?[–—] ?|(?<=\\d{4}-\\d\\d-\\d\\d|:\\d\\d|Z)/(?=\\d{4}-)");
  private static final Pattern ZONE_NAME =
      Pattern.compile("(?<=\\d) ?\\([A-Z/]{3,9}\\)|(?<=:\\d\\d) (?:[CEW]ES?T|BST|[ECMP][SD]T)\\b");
  private static final Pattern HOURS = Pattern.compile("(\\d\\d?:\\d\\d) ?[-–] ?\\d\\d?:\\d\\d");
  private static final Pattern TOKEN = Pattern.compile("[0-9]+|\\p{L}+");
  private static final Pattern DATE_CHARACTERS = Pattern.compile("[\\p{L}\\p{M}0-9 ./,'’:_-]+");

  /** The words between the numbers of a date, as in "1st of May". */
  private static final Pattern FILLER =
      Pattern.compile(MonthNames.plain("del?|of|st|nd|rd|th|er|г|[年月日]|년|월|일"));

  static boolean isIsoDate(String cell) {
    return cell.length() == 10
        && cell.charAt(4) == '-'
        && cell.charAt(7) == '-'
        && digits(cell, 0, 4) >= 0
        && digits(cell, 5, 7) >= 0
        && digits(cell, 8, 10) >= 0;
  }

  /** As 2024-03, with a month that exists. */
  static boolean isIsoMonth(String cell) {
    return cell.length() == 7
        && cell.charAt(4) == '-'
        && digits(cell, 0, 4) >= 0
        && digits(cell, 5, 7) >= 1
        && digits(cell, 5, 7) <= 12;
  }

  static boolean isDigits(String cell) {
    for (int at = 0; at < cell.length(); at++) {
      if (digits(cell, at, at + 1) < 0) {
        return false;
      }
    }
    return true;
  }

  public static boolean isTimeOfDay(String cell) {
    return cell.indexOf(':') > 0 && TIME_OF_DAY.matcher(cell).matches();
  }

  /**
   * The start of a span such as 00:00-01:00 in a column of times of day; any other cell as it is.
   */
  public static String startOfHours(String cell) {
    Matcher span = HOURS.matcher(cell);
    return span.matches() ? span.group(1) : cell;
  }

  private static int digits(String text, int from, int to) {
    int value = 0;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c < '0' || c > '9') {
        return -1;
      }
      value = value * 10 + c - '0';
    }
    return value;
  }

  /**
   * Null if the cell has no date's shape. A bare number has none; only its column can make it a
   * time.
   */
  public static @Nullable TimeText parse(String written) {
    String cell = FullWidth.narrowed(written);
    if (isIsoDate(cell)) {
      return isoDay(cell);
    }
    if (isIsoMonth(cell)) {
      return day(digits(cell, 0, 4), digits(cell, 5, 7), 1, false);
    }
    if (cell.length() == 19
        && isIsoDate(cell.substring(0, 10))
        && " T".indexOf(cell.charAt(10)) >= 0
        && cell.charAt(13) == ':'
        && cell.charAt(16) == ':') {
      int hour = digits(cell, 11, 13);
      int minute = digits(cell, 14, 16);
      int second = digits(cell, 17, 19);
      if ((hour | minute | second) >= 0 && hour < 24 && minute < 60 && second < 60) {
        return isoDay(cell).at(hour * 3_600 + minute * 60 + second, false, NO_OFFSET);
      }
    }
    if (cell.length() < 4
        || cell.length() > 80
        || isDigits(cell)
        || cell.chars().noneMatch(c -> c >= '0' && c <= '9')) {
      return null;
    }
    String bare =
        cell.endsWith(")") || cell.endsWith("T") ? ZONE_NAME.matcher(cell).replaceAll("") : cell;
    Matcher span = SPAN.matcher(bare);
    TimeText start =
        span.find() ? startOf(bare.substring(0, span.start()), bare.substring(span.end())) : null;
    return start != null ? start : single(bare);
  }

  /** A span is dated by its start, which may leave its year to the end. */
  private static @Nullable TimeText startOf(String from, String to) {
    TimeText end = single(to);
    if (end != null
        && end.shape == Shape.YEAR_MONTH_DAY
        && !end.shortYear
        && from.matches("\\p{L}{3,9}\\.? \\d{1,2}|\\d{1,2}\\.? \\p{L}{3,9}\\.?")) {
      TimeText start = single(from + " " + end.a);
      return start == null
          ? null
          : day(start.b > end.b ? end.a - 1 : end.a, start.b, start.c, false);
    }
    return from.length() >= 7 && (end != null || isTimeOfDay(to)) ? single(from) : null;
  }

  private static @Nullable TimeText single(String cell) {
    String text = cell.toLowerCase(Locale.ROOT).replace('\u00A0', ' ').replace('\u202F', ' ');
    text =
        BASIC_ISO
            .matcher(text)
            .replaceFirst(m -> "$1-$2-$3 $4:$5" + (m.group(6) == null ? "" : ":$6"));
    text = HOUR_ONLY.matcher(text).replaceFirst("$1 $2:00");
    Matcher time = TIME_AT_END.matcher(text);
    if (!time.find()) {
      return date(text);
    }
    TimeText date = date(text.substring(0, time.start()));
    return date == null
        ? null
        : date.at(secondOfDay(time), fraction(time).nearlyNext(), offset(time));
  }

  private static TimeText isoDay(String cell) {
    return day(digits(cell, 0, 4), digits(cell, 5, 7), digits(cell, 8, 10), false);
  }

  private TimeText at(int second, boolean nearly, int east) {
    return new TimeText(shape, a, b, c, shortYear, dotted, second, nearly, east);
  }

  /** -1 for a time that no clock shows. */
  private static int secondOfDay(Matcher time) {
    int hour = Integer.parseInt(time.group(1));
    int minute = Integer.parseInt(time.group(2));
    int second = time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
    if (time.group(5) != null) {
      hour = hour > 12 ? 99 : hour % 12 + (time.group(5).equals("p") ? 12 : 0);
    }
    int total = hour * 3_600 + minute * 60 + second + (int) fraction(time).local();
    return minute > 59 || second > 59 || total > Calendar.SECONDS_A_DAY ? -1 : total;
  }

  private static Timestamp fraction(Matcher time) {
    String digits = time.group(4) == null ? "" : time.group(4).substring(1);
    return Timestamp.ofCount(
        Integer.parseInt((digits + "000000000").substring(0, 9)), 1_000_000_000);
  }

  private static int offset(Matcher time) {
    if (time.group(7) == null) {
      return time.group(6) == null ? NO_OFFSET : 0;
    }
    int seconds =
        Integer.parseInt(time.group(8)) * 3_600
            + (time.group(9) == null ? 0 : Integer.parseInt(time.group(9)) * 60);
    return time.group(7).equals("-") ? -seconds : seconds;
  }

  /**
   * Reduces the text to a pattern of letters: Y for four digits, n for one or two, M for a month.
   */
  private static @Nullable TimeText date(String text) {
    if (!DATE_CHARACTERS.matcher(text).matches()) {
      return null;
    }
    StringBuilder pattern = new StringBuilder();
    List<Integer> numbers = new ArrayList<>();
    int lastDigits = 0;
    for (Matcher token = TOKEN.matcher(MonthNames.plain(text)); token.find(); ) {
      String word = token.group();
      if (word.charAt(0) <= '9') {
        if (word.length() > 4 || word.length() == 3) {
          return null;
        }
        pattern.append(word.length() == 4 ? 'Y' : 'n');
        numbers.add(Integer.parseInt(word));
        lastDigits = word.length();
      } else if (MonthNames.month(word) > 0) {
        pattern.append('M');
        numbers.add(MonthNames.month(word));
      } else if (!periodLetter(word).isEmpty()) {
        pattern.append(periodLetter(word));
      } else if (!FILLER.matcher(word).matches()
          && !(pattern.isEmpty() && MonthNames.isWeekday(word))) {
        return null;
      }
    }
    return arrange(pattern.toString(), numbers, lastDigits == 2, text.indexOf('.') >= 0);
  }

  private static String periodLetter(String word) {
    return switch (word) {
      case "q", "qtr", "quarter", "quartal", "t", "k" -> "Q";
      case "w", "wk", "week", "kw", "cw" -> "W";
      case "m" -> "P";
      case "h", "s" -> "H";
      default -> "";
    };
  }

  private static @Nullable TimeText arrange(
      String pattern, List<Integer> n, boolean endsInTwoDigits, boolean dotted) {
    boolean shortYear = !pattern.contains("Y");
    if (shortYear && !endsInTwoDigits) {
      return null;
    }
    return switch (pattern) {
      case "Ynn", "YMn" -> day(n.get(0), n.get(1), n.get(2), false);
      case "nMY", "nMn" -> day(n.get(2), n.get(1), n.get(0), shortYear);
      case "MnY", "Mnn" -> day(n.get(2), n.get(0), n.get(1), shortYear);
      case "nnY", "nnn" ->
          new TimeText(
              Shape.UNORDERED,
              n.get(0),
              n.get(1),
              n.get(2),
              shortYear,
              dotted,
              0,
              false,
              NO_OFFSET);
      case "Yn", "YM", "YPn", "nM" -> day(n.get(0), n.get(1), 1, shortYear);
      case "nY", "MY", "Mn" -> day(n.get(1), n.get(0), 1, shortYear);
      case "YQn" -> day(n.get(0), 3 * n.get(1) - 2, 1, false);
      case "QnY", "Qnn", "nQY", "nQn" -> day(n.get(1), 3 * n.get(0) - 2, 1, shortYear);
      case "YHn" -> day(n.get(0), 6 * n.get(1) - 5, 1, false);
      case "HnY" -> day(n.get(1), 6 * n.get(0) - 5, 1, false);
      case "YWn" -> week(n.get(0), n.get(1), 1);
      case "YWnn" -> week(n.get(0), n.get(1), n.get(2));
      case "WnY" -> week(n.get(1), n.get(0), 1);
      default -> null;
    };
  }

  public static TimeText day(int year, int month, int day, boolean shortYear) {
    return new TimeText(
        Shape.YEAR_MONTH_DAY, year, month, day, shortYear, false, 0, false, NO_OFFSET);
  }

  private static TimeText week(int year, int week, int weekday) {
    return new TimeText(
        Shape.YEAR_WEEK_WEEKDAY, year, week, weekday, false, false, 0, false, NO_OFFSET);
  }

  /** The year as written, which may have two digits. */
  public int year(DateOrder order) {
    return shape == Shape.UNORDERED && order != DateOrder.YEAR_FIRST ? c : a;
  }

  /**
   * Seconds since 1970 on the cell's own clock.
   *
   * @param latestYear the last year that two digits may stand for
   * @throws DateTimeException if there is no such day or time
   */
  public long localSeconds(DateOrder order, int latestYear, WeekRule weeks) {
    int year = shortYear ? latestYear - Math.floorMod(latestYear - year(order), 100) : year(order);
    LocalDate date;
    if (shape == Shape.YEAR_WEEK_WEEKDAY) {
      date =
          weeks
              .start(new WeekRule.Week(year, b))
              .plusDays(ChronoField.DAY_OF_WEEK.checkValidValue(c) - 1);
    } else if (shape == Shape.YEAR_MONTH_DAY || order == DateOrder.YEAR_FIRST) {
      date = LocalDate.of(year, b, c);
    } else {
      date = order == DateOrder.DAY_FIRST ? LocalDate.of(year, b, a) : LocalDate.of(year, a, b);
    }
    if (secondOfDay < 0 || (offset != NO_OFFSET && Math.abs(offset) > 18 * 3_600)) {
      throw new DateTimeException("no such time");
    }
    return date.toEpochDay() * Calendar.SECONDS_A_DAY + secondOfDay;
  }
}
