package io.swarmcast.io.read;

import io.swarmcast.io.location.Unreadable;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.format.InputFile;
import io.swarmcast.io.read.format.InputFormats;
import io.swarmcast.io.read.options.ReadOptions;
import java.nio.file.Path;

/**
 * A file that comes with the data: the future of the known covariates, events, a lifecycle or
 * overrides.
 */
public record SideFile(String name, byte[] bytes) {
  public static SideFile of(Path file) {
    return new SideFile(file.toString(), SeriesReader.bytesOf(file));
  }

  Table table(ReadOptions options) {
    return tableIn(InputFile.ofSideTable(name, bytes, options));
  }

  /** For a planner's sheet, where a cell that shows 20% means just that. */
  Table tableAsShown(ReadOptions options) {
    return tableIn(InputFile.ofSideTable(name, bytes, options).showingPercents());
  }

  private Table tableIn(InputFile file) {
    if (Unreadable.refusing(
            name, () -> InputFormats.of(file).read(file, Grid.Filter.ALL, new Notes()))
        instanceof Table table) {
      return table;
    }
    throw file.refuse("this format has no columns. Give a table, such as CSV.");
  }
}
