package io.swarmcast.io.read;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Ids that look the same are the same. */
final class Ids {
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\u00AD\\u200B\\u200E\\u200F\\u2060\\u2063\\uFEFF]");
  private static final Pattern SPACE = Pattern.compile("\\p{Zs}");

  private Ids() {}

  /** Composed, with plain spaces, and without what is invisible. */
  static String canonical(String id) {
    return id.chars().allMatch(c -> c < 0x80)
        ? id
        : Normalizer.normalize(
            SPACE.matcher(INVISIBLE.matcher(id).replaceAll("")).replaceAll(" "),
            Normalizer.Form.NFC);
  }
}
