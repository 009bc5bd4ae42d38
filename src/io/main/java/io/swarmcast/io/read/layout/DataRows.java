package io.swarmcast.io.read.layout;

import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.NumberText;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out the rows that hold no data: footers, totals, remarks and repeated headers.
 *
 * @param numeric the columns of numbers
 */
public record DataRows(TableBody body, TimeRole time, List<Integer> numeric) {
  static final Pattern TOTAL =
      Pattern.compile(
          "(?i)\\b((sub|grand )?totals?|totale|totaal|sum|summe|gesamt|(?:gesamt)?ergebnis|insgesamt|suma|average|mean)\\b");

  /** A row in doubt is kept, so that it is refused with its place and never dropped in silence. */
  public static TableBody of(TableBody body, TimeRole time, List<CellKind> kinds, Notes notes) {
    List<Integer> numeric =
        body.columns(
            column -> kinds.get(column) == CellKind.NUMBER && !time.columns().contains(column));
    DataRows rows = new DataRows(body, time, numeric);
    if (time.columns().size() == 1
        && body.column(time.columns().get(0))
            .byCell(index -> rows.hasTime(index) ? 0 : 1)
            .isAllZero()) {
      return body;
    }
    int end = body.size();
    while (end > 1 && rows.isFooter(end - 1)) {
      end--;
    }
    int footer = end;
    TableBody data =
        body.skipping(
            index -> index >= footer ? "a footer below the data" : rows.reasonToSkip(index), notes);
    return data.size() == 0 ? body : data;
  }

  private boolean hasNumber(int index) {
    return numeric.stream().anyMatch(column -> body.holdsNumber(index, column));
  }

  private boolean hasTime(int index) {
    if (time.columns().size() == 1
        && !(body.value(index, time.columns().get(0)) instanceof String)) {
      return true;
    }
    String text = time.text(body, index);
    // Cheap for the usual row, since this runs on every one.
    boolean startsAndEndsInDigits =
        !text.isEmpty()
            && Character.isDigit(text.charAt(0))
            && Character.isDigit(text.charAt(text.length() - 1))
            && text.indexOf(' ') < 0;
    return startsAndEndsInDigits
        || CellKind.of(text) == CellKind.DATE
        || CellKind.of(text) == CellKind.NUMBER;
  }

  private String whole(int index) {
    return String.join(" ", body.grid().row(body.row(index)));
  }

  private boolean isFooter(int index) {
    if (!time.columns().isEmpty()) {
      return !hasTime(index)
          && (!hasNumber(index)
              || time.text(body, index).chars().noneMatch(Character::isDigit)
              || TOTAL.matcher(whole(index)).find());
    }
    // Without a time column, one stray word is more likely a mistyped value than a footer.
    boolean onlyMissing = body.grid().row(body.row(index)).stream().allMatch(NumberText::isMissing);
    return hasNumber(index)
        ? TOTAL.matcher(body.cell(index, 0)).lookingAt() && numeric.contains(0)
        : !onlyMissing && (whole(index).contains(" ") || whole(index).startsWith("#"));
  }

  private @Nullable String reasonToSkip(int index) {
    if (!time.columns().isEmpty() && hasTime(index)) {
      return null;
    }
    if (body.grid().isComment(body.row(index))) {
      return "a comment";
    }
    if (hasNumber(index)) {
      return !time.columns().isEmpty() && TOTAL.matcher(whole(index)).find() ? "a total" : null;
    }
    List<String> cells = body.grid().row(body.row(index));
    if (cells.equals(body.names().subList(0, cells.size()))) {
      return "the header again";
    }
    boolean remark =
        !time.columns().isEmpty()
            || (cells.get(0).startsWith("#") && !NumberText.isMissing(cells.get(0)));
    return remark ? "no time and no value" : null;
  }
}
