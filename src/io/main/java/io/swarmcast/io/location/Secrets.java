package io.swarmcast.io.location;

import io.swarmcast.core.Text;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps passwords out of messages. */
public final class Secrets {
  private static final String HIDDEN = "***";

  /** As in {@code ?password=x}, {@code ;PWD={x}} and {@code &sslpassword=x}. */
  private static final Pattern PARAMETER =
      Pattern.compile(
          "(?i)(?:password\\d?|passwd|pwd|secret|token|secret[-_]?key)=(\\{[^}]*}|[^&;]*)");

  /** As in {@code //user:x@host}, and Oracle's {@code thin:user/x@host}. */
  private static final Pattern BEFORE_THE_HOST =
      Pattern.compile("(?::/{1,2}[^/:@?;\\s]*:(?!\\d+[/?;,][^@]*=)|oracle:\\w+:[^/@]*/)(\\S*)@");

  private Secrets() {}

  /** An address without its parameters, and without what stands before an at sign. */
  static String bareAddress(String address) {
    return hide(address)
        .replaceFirst(address.startsWith("s3://") ? "(?!)" : "(?s)[?;].*", "")
        .replaceFirst("//[^/]*@", "//");
  }

  /** For a text that may quote an address. */
  public static String hide(String text) {
    String hidden = text;
    for (Pattern pattern : List.of(BEFORE_THE_HOST, PARAMETER)) {
      hidden =
          pattern
              .matcher(hidden)
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          found.group().substring(0, found.start(1) - found.start())
                              + HIDDEN
                              + found.group().substring(found.end(1) - found.start())));
    }
    return hidden;
  }

  /**
   * What a driver or a store has said, in one line, without the location's address or passwords.
   */
  public static String hide(@Nullable String message, Location location) {
    String line = String.valueOf(message).replace(location.address(), location.toString());
    List<String> secrets =
        Stream.concat(
                Stream.ofNullable(location.password()),
                Stream.of(BEFORE_THE_HOST, PARAMETER)
                    .flatMap(pattern -> pattern.matcher(location.address()).results())
                    .map(found -> found.group(1)))
            .toList();
    for (String secret : secrets) {
      // As a whole word, or a short password would show by the holes that it leaves.
      line =
          secret.isEmpty()
              ? line
              : line.replaceAll("(?<!\\w)" + Pattern.quote(secret) + "(?!\\w)", HIDDEN);
    }
    return Text.printable(Text.clause(hide(line).strip().lines().findFirst().orElse("")));
  }
}
