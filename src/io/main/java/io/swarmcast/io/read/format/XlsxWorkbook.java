package io.swarmcast.io.read.format;

import io.swarmcast.io.read.body.PackedInts;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/** A workbook's sheets, and what their cells refer to. No size or index in it is trusted. */
final class XlsxWorkbook {
  /** An escape takes seven characters for one. */
  private static final int ESCAPED_LENGTH = 7;

  /** More than any spreadsheet program allows. */
  private static final int MAX_LISTED = 100_000;

  record Sheet(String name, boolean visible, String part) {}

  private final ZipFile zip;
  private final InputFile file;
  private final Map<String, ZipArchiveEntry> entries = new HashMap<>();
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<XlsxCells.Format> styles = new ArrayList<>();

  /** The shared texts, end to end. */
  private final StringBuilder texts = new StringBuilder();

  private final PackedInts textEnds = new PackedInts();
  private boolean from1904;

  XlsxWorkbook(ZipFile zip, InputFile file) throws IOException, XMLStreamException {
    this.zip = zip;
    this.file = file;
    checkSize();
    String main =
        entries.keySet().stream()
            .filter(name -> name.matches("xl/workbook\\d*\\.xml"))
            .min(Comparator.naturalOrder())
            .orElseThrow(
                () ->
                    file.refuse(
                        "this is a zip archive but no xlsx workbook. Unpack it, or save the sheet as .xlsx or CSV."));
    Map<String, String> parts = links("xl/_rels/" + main.substring("xl/".length()) + ".rels");
    readSheets(main, parts);
    readStyles(parts.getOrDefault("/styles", "xl/styles.xml"));
    readTexts(parts.getOrDefault("/sharedStrings", "xl/sharedstrings.xml"));
  }

  /** Unpacks every part without keeping it, since the sizes that an archive declares can lie. */
  private void checkSize() throws IOException {
    long size = 0;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      entries.put(entry.getName().toLowerCase(Locale.ROOT), entry);
      try (InputStream part = bytesOf(entry)) {
        size += part.transferTo(OutputStream.nullOutputStream());
      }
      if (size > file.limits().bytes()) {
        throw file.limits().tooLarge(file.name());
      }
    }
  }

  private InputStream bytesOf(ZipArchiveEntry entry) throws IOException {
    // Other methods, such as LZMA, need libraries and memory that the archive itself chooses.
    if (entry.getMethod() != ZipEntry.STORED
        && entry.getMethod() != ZipEntry.DEFLATED
        && entry.getMethod() != ZipMethod.ENHANCED_DEFLATED.getCode()) {
      throw new IOException("a part is packed in an unknown way");
    }
    return InputFile.bounded(zip.getInputStream(entry), file.name(), file.limits());
  }

  XlsxPart open(String part) throws IOException, XMLStreamException {
    ZipArchiveEntry entry = entries.get(part);
    if (entry == null) {
      throw new IOException("a part is missing");
    }
    return new XlsxPart(bytesOf(entry));
  }

  private interface Visitor {
    void at(XlsxPart element) throws XMLStreamException;
  }

  /** Shows each element of a part, if the workbook has that part. */
  private void walk(String part, Visitor visitor) throws IOException, XMLStreamException {
    if (entries.containsKey(part)) {
      try (XlsxPart xml = open(part)) {
        while (xml.nextWithin(0)) {
          visitor.at(xml);
        }
      }
    }
  }

  private static void bound(int listed) throws XMLStreamException {
    if (listed > MAX_LISTED) {
      throw new XMLStreamException("a list is too long");
    }
  }

  /** Each part's name by its id, and by the end of its type, such as /styles. */
  private Map<String, String> links(String part) throws IOException, XMLStreamException {
    Map<String, String> links = new HashMap<>();
    walk(
        part,
        xml -> {
          if (xml.is("Relationship")) {
            String target =
                xml.attribute("Target")
                    .toLowerCase(Locale.ROOT)
                    .replaceFirst("^(\\.\\.)?/xl/|^\\./", "");
            String name = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            String type = xml.attribute("Type");
            links.put(xml.attribute("Id"), name);
            links.put(type.substring(Math.max(0, type.lastIndexOf('/'))), name);
            bound(links.size());
          }
        });
    return links;
  }

  private void readSheets(String part, Map<String, String> links)
      throws IOException, XMLStreamException {
    walk(
        part,
        xml -> {
          if (xml.is("sheet")) {
            boolean visible = List.of("", "visible").contains(xml.attribute("state"));
            sheets.add(
                new Sheet(
                    xml.attribute("name"), visible, links.getOrDefault(xml.attribute("id"), "")));
            bound(sheets.size());
          } else if (xml.is("workbookPr")) {
            from1904 |= List.of("1", "true").contains(xml.attribute("date1904"));
          }
        });
  }

  private void readStyles(String part) throws IOException, XMLStreamException {
    Map<Integer, String> codes = new HashMap<>();
    List<Integer> used = new ArrayList<>();
    walk(
        part,
        xml -> {
          boolean ofCells = xml.is("cellXfs");
          if (ofCells || xml.is("numFmts")) {
            for (int list = xml.depth(); xml.nextWithin(list); bound(codes.size() + used.size())) {
              String id = xml.attribute("numFmtId");
              if (ofCells && xml.is("xf")) {
                used.add(id.isEmpty() ? 0 : Integer.parseInt(id));
              } else if (xml.is("numFmt")) {
                codes.put(Integer.parseInt(id), xml.attribute("formatCode"));
              }
            }
          }
        });
    Map<Integer, XlsxCells.Format> formats = new HashMap<>();
    used.forEach(
        id ->
            styles.add(
                formats.computeIfAbsent(
                    id, unseen -> XlsxCells.Format.of(id, codes.getOrDefault(id, "")))));
  }

  private void readTexts(String part) throws IOException, XMLStreamException {
    walk(
        part,
        xml -> {
          if (xml.is("si")) {
            textEnds.add(texts.append(xml.richText(longestText())).length());
          }
        });
  }

  /** A longer one need not be read to its end to be refused. */
  int longestText() {
    return (int) Math.min(Integer.MAX_VALUE, (long) ESCAPED_LENGTH * file.limits().cellLength());
  }

  List<Sheet> sheets() {
    return sheets;
  }

  boolean countsFrom1904() {
    return from1904;
  }

  XlsxCells.Format style(int number) {
    return number >= 0 && number < styles.size() ? styles.get(number) : XlsxCells.Format.NUMBER;
  }

  String sharedText(int number) {
    Objects.checkIndex(number, textEnds.size());
    return texts.substring(number == 0 ? 0 : textEnds.get(number - 1), textEnds.get(number));
  }
}
