package io.swarmcast.io.read.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Guesses the Windows code page of a file that is not UTF-8, from the words that it would hold. */
final class CodePages {
  private static final int SAMPLE = 20_000;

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
    byte[] sample = wordsOutsideAscii(file);
    String asUtf8 = new String(sample, UTF_8);
    long broken = asUtf8.chars().filter(c -> c == '\uFFFD').count();
    boolean mostlyUtf8 = asUtf8.chars().filter(c -> c >= 0x80).count() >= 2 * broken;
    Page best = PAGES.get(0);
    int bestScore = Integer.MIN_VALUE;
    for (Page page : PAGES) {
      int score = score(new String(sample, Charset.forName(page.name)), page);
      if (score > bestScore) {
        best = page;
        bestScore = score;
      }
    }
    // A right guess scores near 2 for each byte; two-byte encodings read as rare letters and signs.
    boolean fits =
        !mostlyUtf8
            && bestScore
                >= 0.8 * IntStream.range(0, sample.length).filter(i -> sample[i] < 0).count() - 2;
    return new Encodings.Decoded(
        Charset.forName(best.name),
        fits ? Encodings.Certainty.LIKELY : Encodings.Certainty.DOUBTFUL,
        List.of());
  }

  /** Each distinct word once, so that an id on a thousand rows does not outvote the rest. */
  private static byte[] wordsOutsideAscii(InputFile file) throws IOException {
    Set<String> words = new LinkedHashSet<>();
    StringBuilder word = new StringBuilder();
    boolean foreign = false;
    try (Reader reader = file.text(StandardCharsets.ISO_8859_1)) {
      for (int c = reader.read(); words.size() < SAMPLE; c = reader.read()) {
        if (c >= 0x80 || (c > 0 && Character.isLetter(c))) {
          word.append((char) c);
          foreign |= c >= 0x80;
          continue;
        }
        if (foreign) {
          words.add(word.toString());
        }
        word.setLength(0);
        foreign = false;
        if (c < 0) {
          break;
        }
      }
    }
    return (" " + String.join(" ", words) + " ").getBytes(StandardCharsets.ISO_8859_1);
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
