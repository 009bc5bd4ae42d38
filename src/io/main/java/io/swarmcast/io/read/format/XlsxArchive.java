package io.swarmcast.io.read.format;

import io.swarmcast.core.RefusedException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A workbook as a zip archive. */
final class XlsxArchive {
  private static final Pattern ISO_CELL =
      Pattern.compile("(<(?:\\w+:)?c\\s[^<>]{0,200}?\\bt=[\"'])d([\"'])");

  private static final Pattern EMPTY_RESULT =
      Pattern.compile(
          "(\\bt=[\"']str[\"'][^<>]{0,200}>\\s*<((?:\\w+:)?)f[^<>]*(?:/>|>[^<]*</\\2f>)\\s*)<\\2v\\s*(?:/>|></\\2v>)");

  private XlsxArchive() {}

  /** Unpacks every part without keeping it, since the sizes that an archive declares can lie. */
  static void check(InputFile file) throws IOException {
    try (SeekableByteChannel channel = file.channel("workbook or archive");
        ZipFile zip = ZipFile.builder().setSeekableByteChannel(channel).get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      if (entries.stream().noneMatch(entry -> entry.getName().matches("xl/workbook\\d*\\.xml"))) {
        throw RefusedException.of(
            "%s: this is a zip archive but no xlsx workbook. Unpack it, or save the sheet as .xlsx or CSV.",
            file.name());
      }
      long size = 0;
      for (ZipArchiveEntry entry : entries) {
        try (InputStream part =
            InputFile.bounded(zip.getInputStream(entry), file.name(), file.limits())) {
          size += part.transferTo(OutputStream.nullOutputStream());
        }
        if (size > file.limits().bytes()) {
          throw file.limits().tooLarge(file.name());
        }
      }
    }
  }

  /**
   * The same workbook without two things that the library stumbles on. A cell of type d becomes the
   * ISO text that it holds, and a formula's empty text a space, so that it differs from no stored
   * value.
   */
  static InputStream mended(InputFile file) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (SeekableByteChannel channel = file.channel("workbook or archive");
        ZipFile zip = ZipFile.builder().setSeekableByteChannel(channel).get();
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(1);
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream part = zip.getInputStream(entry)) {
          if (entry.getName().contains("worksheets/")) {
            retype(part, out);
          } else {
            part.transferTo(out);
          }
        }
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  private static void retype(InputStream sheet, OutputStream out) throws IOException {
    String rest = "";
    for (byte[] piece = sheet.readNBytes(1 << 16);
        piece.length > 0;
        piece = sheet.readNBytes(1 << 16)) {
      String text = rest + new String(piece, StandardCharsets.ISO_8859_1);
      // A row that the piece cuts waits for its other half.
      int whole = Math.max(text.lastIndexOf("row>") + 1, text.length() - (1 << 20));
      out.write(
          EMPTY_RESULT
              .matcher(ISO_CELL.matcher(text.substring(0, whole)).replaceAll("$1str$2"))
              .replaceAll("$1<$2v> </$2v>")
              .getBytes(StandardCharsets.ISO_8859_1));
      rest = text.substring(whole);
    }
    out.write(rest.getBytes(StandardCharsets.ISO_8859_1));
  }
}
