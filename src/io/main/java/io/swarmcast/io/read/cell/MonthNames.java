package io.swarmcast.io.read.cell;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Month and weekday names in the main European languages, whole or cut short. */
public final class MonthNames {
  /** Without accents. They are written out, since the JDK's own change between its versions. */
  private static final List<String> LANGUAGES =
      List.of(
          "january february march april may june july august september october november december",
          "januar februar marz april mai juni juli august september oktober november dezember",
          "janner feber mrz april mai juni juli august september oktober november desember",
          "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
          "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
          "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
          "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
          "januari februari maart april mei juni juli augustus september oktober november december",
          "januari februari mrt april maj juni juli augusti september oktober november december",
          "januar februar marts april maj juni juli august setiembre oktober november december",
          "styczen luty marzec kwiecien maj czerwiec lipiec sierpien wrzesien pazdziernik listopad grudzien",
          "stycznia lutego marca kwietnia maja czerwca lipca sierpnia wrzesnia pazdziernika listopada grudnia",
          "январь февраль март апрель маи июнь июль август сентябрь октябрь ноябрь декабрь",
          "января февраля марта апреля мая июня июля августа сентября октября ноября декабря");

  private static final String WEEKDAYS =
      "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag sonntag "
          + "lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miercoles jueves viernes sabado domingo "
          + "lunedi martedi mercoledi giovedi venerdi sabato domenica maandag dinsdag woensdag donderdag vrijdag zaterdag zondag";

  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
  private static final Map<String, Integer> MONTHS = new HashMap<>();
  private static final Set<String> DAYS = new HashSet<>();

  static {
    for (String language : LANGUAGES) {
      String[] names = language.split(" ", -1);
      for (int month = 1; month <= 12; month++) {
        for (int length = 3; length <= names[month - 1].length(); length++) {
          // A start that two months share, such as "jui", names neither.
          MONTHS.merge(names[month - 1].substring(0, length), month, (a, b) -> a.equals(b) ? a : 0);
        }
      }
    }
    for (String day : WEEKDAYS.split(" ", -1)) {
      IntStream.rangeClosed(2, day.length()).forEach(length -> DAYS.add(day.substring(0, length)));
    }
  }

  private MonthNames() {}

  /** From 1 to 12, or 0 if the word is no month. */
  public static int month(String word) {
    return MONTHS.getOrDefault(
        plain(word.endsWith(".") ? word.substring(0, word.length() - 1) : word), 0);
  }

  static boolean isWeekday(String word) {
    return DAYS.contains(plain(word));
  }

  /** In lower case and without accents. */
  static String plain(String word) {
    int ascii = 0;
    while (ascii < word.length() && word.charAt(ascii) < 0x80) {
      ascii++;
    }
    if (ascii == word.length()) {
      return word.toLowerCase(Locale.ROOT);
    }
    return ACCENTS
        .matcher(Normalizer.normalize(word.toLowerCase(Locale.ROOT), Normalizer.Form.NFD))
        .replaceAll("");
  }
}
