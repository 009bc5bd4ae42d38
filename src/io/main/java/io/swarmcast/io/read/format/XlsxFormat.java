package io.swarmcast.io.read.format;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.cell.Invisibles;
import io.swarmcast.io.read.format.XlsxWorkbook.Sheet;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Reads one sheet of an Excel workbook into a {@link Table}. */
final class XlsxFormat implements InputFormat {
  @Override
  public boolean recognises(InputFile file) throws IOException {
    return file.startsWith("PK\3\4");
  }

  @Override
  public Contents read(InputFile file, Grid.Filter filter, Notes notes) throws IOException {
    try (SeekableByteChannel channel = file.channel("workbook or archive");
        ZipFile zip = ZipFile.builder().setSeekableByteChannel(channel).get()) {
      return read(new XlsxWorkbook(zip, file), file, filter, notes);
    } catch (RefusedException | Abandoned e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw new RefusedException(
          file.name() + ": this workbook is damaged. Open it in a spreadsheet and save it again.",
          e);
    }
  }

  private static Table read(XlsxWorkbook workbook, InputFile file, Grid.Filter filter, Notes notes)
      throws IOException, XMLStreamException {
    Sheet sheet = choose(workbook, file, notes);
    Grid grid = new Grid(file.name(), "row", file.options(), filter);
    try (XlsxRows rows = new XlsxRows(workbook, sheet, file, notes)) {
      while (rows.next()) {
        if (!rows.formulaWithoutValue().isEmpty()) {
          throw RefusedException.of(
              "%s cell %s: the formula has no stored value. Open the workbook in a spreadsheet and save it again.",
              file.name(), Text.printable(rows.formulaWithoutValue()));
        }
        grid.add(rows.line(), rows.values());
      }
    }
    return new Table(grid, "xlsx, sheet " + Text.quote(sheet.name()), Table.Style.POINT, List.of());
  }

  private static Sheet choose(XlsxWorkbook workbook, InputFile file, Notes notes)
      throws IOException, XMLStreamException {
    List<Sheet> sheets = workbook.sheets();
    String names = Text.some(sheets.stream().map(sheet -> Text.quote(sheet.name())).toList(), 12);
    String wanted = file.sheet();
    if (wanted != null) {
      Stream<Sheet> named =
          sheets.stream().filter(sheet -> sheet.name().strip().equalsIgnoreCase(wanted.strip()));
      Stream<Sheet> numbered =
          IntStream.range(0, sheets.size())
              .filter(at -> wanted.equals(Integer.toString(at + 1)))
              .mapToObj(sheets::get);
      return Stream.concat(named, numbered)
          .findFirst()
          .orElseThrow(
              () ->
                  file.refuse(
                      "there is no sheet %s. Give --sheet one of %s.", Text.quote(wanted), names));
    }
    Sheet best = sheets.get(0);
    if (sheets.size() == 1) {
      return best;
    }
    int bestRank = -1;
    Set<String> seen = new HashSet<>();
    for (Sheet sheet : sheets) {
      int rank =
          sheet.visible() && bestRank < SheetChoice.SURE && seen.add(sheet.part())
              ? SheetChoice.rank(sheet.name(), head(workbook, sheet, file))
              : -1;
      if (rank > bestRank) {
        best = sheet;
        bestRank = rank;
      }
    }
    notes.add(
        "The workbook has the sheets %s. The first with a table of data was read; --sheet picks another.",
        names);
    return best;
  }

  private static List<List<String>> head(XlsxWorkbook workbook, Sheet sheet, InputFile file)
      throws IOException, XMLStreamException {
    List<List<String>> head = new ArrayList<>();
    try (XlsxRows rows = new XlsxRows(workbook, sheet, file, new Notes())) {
      while (head.size() < SheetChoice.ROWS && rows.next()) {
        head.add(
            rows.values().stream()
                .limit(SheetChoice.ROWS)
                .map(value -> Invisibles.trim(Cells.textOf(value)))
                .map(text -> text.substring(0, Math.min(text.length(), SheetChoice.CHARACTERS)))
                .toList());
      }
    }
    return head;
  }
}
