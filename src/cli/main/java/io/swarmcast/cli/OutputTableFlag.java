package io.swarmcast.cli;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.location.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Completes an {@code --output} that is a database. */
final class OutputTableFlag {
  private static final String PASSWORD = "SWARMCAST_OUTPUT_PASSWORD";

  @Option(
      names = "--output-table",
      paramLabel = "NAME",
      description =
          "For --output jdbc:...: the table, which is made if it is not there. The password comes from "
              + PASSWORD
              + ", or else the source's.")
  @Nullable String table;

  /** Null for standard output. */
  @Nullable Location locate(@Nullable String output, Terminal terminal) {
    Location location =
        output == null || output.equals("-")
            ? null
            : Location.of(output).withEnvironment(terminal.environment());
    if (table == null) {
      return location;
    }
    if (location == null || !location.isDatabase()) {
      throw new RefusedException(
          "--output-table is for a database. Give its address too, as in --output jdbc:postgresql://HOST/NAME?user=USER.");
    }
    Location inTable = location.withTable(table);
    return inTable
        .variable(PASSWORD)
        .or(() -> inTable.variable(InputFlags.SOURCE_PASSWORD))
        .map(inTable::withPassword)
        .orElse(inTable);
  }
}
