package io.swarmcast.io.sql;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table's name, with any schema before it, and the quotes that its database takes. */
record TableName(List<String> parts, String quote) {
  private static final String PART = "(?:\"((?:[^\"]|\"\")++)\"|([^.\"][^.]*+))";

  /** Dots part the name, unless they stand between double quotes. */
  static TableName of(String written, Connection connection) throws SQLException {
    if (!written.matches(PART + "(?:\\." + PART + "){0,2}") || written.contains("\0")) {
      throw RefusedException.of(
          "%s is not the name of a table. Write it as NAME or SCHEMA.NAME.", Text.quote(written));
    }
    List<String> parts =
        Pattern.compile(PART)
            .matcher(written)
            .results()
            .map(
                part -> part.group(1) != null ? part.group(1).replace("\"\"", "\"") : part.group(2))
            .toList();
    String quote = connection.getMetaData().getIdentifierQuoteString().strip();
    return new TableName(parts, quote.isEmpty() ? "\"" : quote);
  }

  String bare() {
    return parts.get(parts.size() - 1);
  }

  @Nullable String schema() {
    return parts.size() < 2 ? null : parts.get(parts.size() - 2);
  }

  String quoted() {
    return parts.stream().map(this::quoted).collect(Collectors.joining("."));
  }

  /** Any other name in the same database, such as a column's. */
  String quoted(String name) {
    return quote + name.replace(quote, quote + quote) + quote;
  }

  @Override
  public String toString() {
    return Text.quote(String.join(".", parts));
  }
}
