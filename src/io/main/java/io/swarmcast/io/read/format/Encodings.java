package io.swarmcast.io.read.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Works out how a text file is encoded, in a pass that also holds it to the limits. */
public final class Encodings {
  private static final int HEAD = 4_096;

  /** Bytes alone cannot prove a code page. */
  enum Certainty {
    KNOWN,
    LIKELY,
    DOUBTFUL
  }

  /** A checked text, and the encodings to suggest if it is in doubt. */
  public record Decoded(Charset charset, Certainty certainty, List<String> rivals) {
    public String describe() {
      return charset.name() + (certainty == Certainty.KNOWN ? "" : " (guessed)");
    }

    /** A wrong guess does no harm unless it reaches an id. Then it is noted, or refused. */
    public void checkIds(List<Series> series, InputFile file, Notes notes) {
      String affected =
          series.stream()
              .map(Series::id)
              .filter(id -> id.chars().anyMatch(c -> c >= 0x80))
              .findFirst()
              .orElse(null);
      if (affected != null && certainty == Certainty.DOUBTFUL) {
        throw file.refuse(
            "the file is not all UTF-8, and as %s it would have the id %s. Give its encoding with --encoding, %s, or save it as UTF-8.",
            charset,
            Text.quote(affected),
            rivals.isEmpty()
                ? "such as shift_jis or gbk"
                : "most likely " + String.join(" or ", rivals));
      }
      if (affected != null && certainty == Certainty.LIKELY) {
        notes.add(
            "The file is not UTF-8 and was read as %s. If %s looks wrong, give --encoding.",
            charset, Text.quote(affected));
      }
    }
  }

  private Encodings() {}

  static Decoded detect(InputFile file) throws IOException {
    Charset given = file.options().encoding();
    byte[] head = file.head(HEAD);
    Charset known = given != null ? given : marked(head);
    try {
      Charset charset = known == null ? UTF_8 : known;
      scan(file, charset);
      return new Decoded(charset, Certainty.KNOWN, List.of());
    } catch (CharacterCodingException e) {
      if (known != null) {
        throw new RefusedException(
            file.name()
                + ": some bytes are not "
                + known
                + ". Give the file's encoding with --encoding.",
            e);
      }
    }
    // Latin-1 takes any byte, so this pass fails only on a limit or on binary content.
    scan(file, StandardCharsets.ISO_8859_1);
    return EastAsianEncodings.against(CodePages.guess(file), file);
  }

  /**
   * The runs of bytes that hold one outside ASCII, as Latin-1 with spaces between. Each comes once,
   * so that an id on a thousand rows does not outvote the rest.
   */
  static String runsOutsideAscii(InputFile file, IntPredicate inRun, int most) throws IOException {
    Set<String> runs = new LinkedHashSet<>();
    StringBuilder run = new StringBuilder();
    boolean outside = false;
    try (Reader reader = file.text(StandardCharsets.ISO_8859_1)) {
      for (int c = 0; c >= 0 && runs.size() < most; ) {
        c = reader.read();
        if (c > 0 && inRun.test(c)) {
          run.append((char) c);
          outside |= c >= 0x80;
          continue;
        }
        if (outside) {
          runs.add(run.toString());
        }
        run.setLength(0);
        outside = false;
      }
    }
    return String.join(" ", runs);
  }

  /** The encoding that a byte-order mark, or the zero bytes of UTF-16, give away. */
  private static @Nullable Charset marked(byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (start.startsWith("fffe") || (zeros[1] > head.length / 4 && zeros[0] <= zeros[1] / 8)) {
      return StandardCharsets.UTF_16LE;
    }
    if (start.startsWith("feff") || (zeros[0] > head.length / 4 && zeros[1] <= zeros[0] / 8)) {
      return StandardCharsets.UTF_16BE;
    }
    return start.startsWith("efbbbf") ? UTF_8 : null;
  }

  /** Checks the characters, holding none of them, so that a refusal needs no heap. */
  private static void scan(InputFile file, Charset charset) throws IOException {
    char[] buffer = new char[file.charactersUpTo(1 << 16)];
    long characters = 0;
    long lines = 0;
    long controls = 0;
    int unbroken = 0;
    char previous = 0;
    int longest = file.limits().cellLength() + 2;
    try (Reader reader = file.text(charset)) {
      for (int read = reader.read(buffer); read >= 0; read = reader.read(buffer)) {
        for (int i = 0; i < read; i++) {
          char c = buffer[i];
          // Nearly every character is a letter, a digit or part of a number.
          if (c > ',' && c != ';' && c != '|' && unbroken < longest) {
            unbroken++;
            previous = c;
            continue;
          }
          if (c == '\r' || (c == '\n' && previous != '\r')) {
            lines++;
          } else if (c < ' ' && c != '\n' && c != '\t') {
            controls += c == 0 ? 10 : 1;
          }
          unbroken = c <= ' ' || c == ',' || c == ';' || c == '|' ? 0 : unbroken + 1;
          if (unbroken > longest) {
            throw file.limits().cellTooLong(file.name() + " line " + (lines + 1));
          }
          previous = c;
        }
        characters += read;
        // Text has a few control characters at most. A zero byte counted as ten.
        if (controls > 2 + characters / 20) {
          throw file.refuse(
              "this is a binary file, not a table. Give CSV, xlsx, Parquet, JSON or tsf.");
        }
        if (lines > file.limits().rows()) {
          throw file.limits().tooManyRows(file.name());
        }
      }
    }
  }
}
