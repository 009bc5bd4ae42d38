package io.swarmcast.io.read.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.stats.Indices;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;

/** Guesses the Windows code page of a file that is not UTF-8, from the words that it would hold. */
final class CodePages {
  private static final int SAMPLE = 20_000;

  /** A right guess scores near 2; two-byte encodings read as rare letters and signs. */
  private static final double LEAST_SCORE_A_BYTE = 0.8;

  /** Each page with the letters outside ASCII that are common in its languages. */
  private record Page(String name, String commonLetters) {}

  /** A tie goes to the earlier page. */
  private static final List<Page> PAGES =
      List.of(
          new Page("windows-1252", "éèêàâçäöüßñáíóúãõåæøîôûëïœìòù"),
          new Page("windows-1250", "ąćęłńóśźżčďěňřšťůýžáéíúőűöüăşţľ"),
          new Page("windows-1254", "çğıöşüİ"),
          new Page("windows-1251", "оеаинтсрвлкмдпуяыьіг"),
          new Page("windows-1253", "αοειτνσςηυρπκμλάέίόήώ"));

  private CodePages() {}

  static Encodings.Decoded guess(InputFile file) throws IOException {
    String words =
        Encodings.runsOutsideAscii(file, c -> c >= 0x80 || Character.isLetter(c), SAMPLE);
    byte[] sample = (" " + words + " ").getBytes(StandardCharsets.ISO_8859_1);
    String asUtf8 = new String(sample, UTF_8);
    long broken = asUtf8.chars().filter(c -> c == '\uFFFD').count();
    boolean mostlyUtf8 = asUtf8.chars().filter(c -> c >= 0x80).count() >= 2 * broken;
    ToIntFunction<Page> score = page -> score(new String(sample, Charset.forName(page.name)), page);
    Page best = Collections.max(PAGES, Comparator.comparingInt(score));

    int outsideAscii = Indices.count(0, sample.length, i -> sample[i] < 0);
    boolean fits = !mostlyUtf8 && score.applyAsInt(best) >= LEAST_SCORE_A_BYTE * outsideAscii - 2;
    return new Encodings.Decoded(
        Charset.forName(best.name),
        fits ? Encodings.Certainty.LIKELY : Encodings.Certainty.DOUBTFUL,
        List.of());
  }

  private static int score(String text, Page page) {
    int score = 0;
    for (int i = 1; i < text.length() - 1; i++) {
      char c = text.charAt(i);
      char before = text.charAt(i - 1);
      char after = text.charAt(i + 1);
      if (c < 0x80) {
        continue;
      }
      if (c == '\uFFFD') {
        score -= 100;
      } else if (Character.isUpperCase(c) && Character.isLowerCase(before)) {
        score -= 3;
      } else if (!Character.isLetter(c)) {
        score += Character.isLetter(before) && Character.isLetter(after) ? -3 : 1;
      } else if (Character.UnicodeScript.of(c) == Character.UnicodeScript.LATIN) {
        // Latin words seldom have three marked letters in a row.
        score += before >= 0x80 && after >= 0x80 ? -1 : commonness(c, page);
      } else {
        boolean amongAscii = (before < 0x80 && before != ' ') || (after < 0x80 && after != ' ');
        score += amongAscii ? -3 : commonness(c, page);
      }
    }
    return score;
  }

  private static int commonness(char letter, Page page) {
    return page.commonLetters.indexOf(letter) >= 0
            || page.commonLetters.indexOf(Character.toLowerCase(letter)) >= 0
        ? 2
        : 0;
  }
}
