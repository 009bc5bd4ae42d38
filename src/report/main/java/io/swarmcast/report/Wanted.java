package io.swarmcast.report;

import io.swarmcast.io.location.StagedParts;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is made of a job's result. Nodes encode only that.
 *
 * @param files by their names in {@link JobOutput}
 * @param early true if the owner wants each series as soon as it is final
 * @param parts where nodes write the forecasts themselves; null if they send them
 */
public record Wanted(Set<String> files, boolean early, @Nullable StagedParts parts) {
  public static final Wanted ALL =
      new Wanted(
          Stream.concat(
                  JobOutput.backtestTables(true).stream(),
                  Stream.of(
                      JobOutput.FORECAST,
                      Cutoffs.TABLE,
                      JobOutput.EXPLANATION,
                      JobOutput.PATHS,
                      JobOutput.WORKBOOK,
                      JobOutput.REPORT,
                      JobOutput.MODEL,
                      JobOutput.JSON))
              .collect(Collectors.toUnmodifiableSet()),
          false,
          null);

  boolean has(String file) {
    return files.contains(file);
  }
}
