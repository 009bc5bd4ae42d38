package io.swarmcast.io.read.cell;

import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a column's name says about its role, in any case or spacing and in several languages. */
public final class ColumnNames {
  private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}\\d]");

  /** The roles that a name can suggest. */
  public enum Role {
    DATE("date|datum|data|fecha|dates|дата|日付|日期|年月日|날짜|일자"),
    TIME(
        "ds|time|timestamp|datetime|period|periode|periodo|timeperiod|t|ts|index|idx|step|epoch|zeit|tiempo|temps|yearmonth|yyyymm|yearweek|unixtime|decimalyear|decimaldate|yearfraction"),
    YEAR("year|yr|jahr|annee|an|ano|anno|jaar|rok|ar|год"),
    QUARTER("quarter|qtr|quartal|trimestre|kwartaal"),
    MONTH("month|mon|mo|monat|mois|mes|mese|maand|miesiac|manad|месяц"),
    WEEK("week|wk|woche|kw|semaine|semana|settimana"),
    DAY("day|tag|jour|dia|giorno|dag|dzien"),
    DAY_OF_YEAR("doy|dayofyear|dayoftheyear|yday|jday|julianday|julian|ordinalday"),
    HOUR("hour|hr|hourending|hourbeginning|he|stunde|heure|hora|ora|uur"),
    MINUTE("minute|min"),
    ID(
        "uniqueid|id|ids|series|seriesid|seriesname|serie|name|key|item|sku|product|store|shop|ticker|symbol|code|article|artikel|filiale|customer|sensor|station|meter|site|dept|department|variable"),
    VALUE("y|value|values|wert|valor|valeur|valore|obsvalue");

    private final String names;

    Role(String names) {
      this.names = "|" + names + "|";
    }
  }

  private static final Pattern ID_ENDING =
      Pattern.compile("(?i:[ _.-](id|code|key|nbr|no|nr))$|[a-z](Id|ID)$");

  private static final Pattern DATE_ENDING =
      Pattern.compile(
          "(?i:[ _.-]date|datum|(week|month|period)[ _-]?(end|start|beginn|commenc)(ing)?)$|[a-z]Date$");

  private static final Pattern DRIVER =
      Pattern.compile(
          ".*(price|promo|discount|markdown|holiday|campaign|temperature|weather|rain|humid|wind|footfall|preis|aktion|feiertag).*|temp|isopen");

  private ColumnNames() {}

  public static boolean suggestsADriver(String name) {
    return DRIVER.matcher(plain(name)).matches();
  }

  public static String plain(String name) {
    return NOT_A_WORD.matcher(MonthNames.plain(name)).replaceAll("");
  }

  public static @Nullable Role roleOf(String name) {
    String key = "|" + Normalizer.normalize(plain(name), Normalizer.Form.NFC) + "|";
    for (Role role : Role.values()) {
      if (role.names.contains(key)) {
        return role;
      }
    }
    return ID_ENDING.matcher(name).find() ? Role.ID : null;
  }

  public static boolean namesTime(String name) {
    Role role = roleOf(name);
    return role != null && role != Role.ID && role != Role.VALUE;
  }

  /**
   * True for a name under which a number may be a spreadsheet's day, such as "month" or "Order
   * Date".
   */
  public static boolean namesDays(String name) {
    return (namesTime(name) && !namesACount(name))
        || (DATE_ENDING.matcher(name).find() && !plain(name).endsWith("todate"));
  }

  public static boolean namesACount(String name) {
    return plain(name).matches("t|index|idx|step|epoch");
  }

  public static boolean mentionsAPeriod(String name) {
    return Stream.of(name.split("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})", -1))
        .anyMatch(word -> word.length() > 2 && namesTime(word));
  }
}
