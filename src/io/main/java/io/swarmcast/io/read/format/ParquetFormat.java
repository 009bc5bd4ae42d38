package io.swarmcast.io.read.format;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.parquet.ParquetLibraries;
import io.swarmcast.io.parquet.ParquetReader;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.GridRules;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;

/** Reads a Parquet file into a {@link Table}. */
public final class ParquetFormat {
  private ParquetFormat() {}

  public static Table read(Source source, GridRules rules, Notes notes) throws IOException {
    Grid grid = new Grid(source.name(), "row", rules);
    try (SeekableByteChannel channel = source.bytes().open()) {
      ParquetReader file =
          new ParquetReader(
              channel, source.limits().bytes(), () -> source.limits().tooLarge(source.name()));
      if (file.rows() > source.limits().rows()) {
        throw source.limits().tooManyRows(source.name());
      }
      if (!file.nestedNames().isEmpty()) {
        notes.add(
            "Left out: column "
                + Text.some(file.nestedNames().stream().map(Text::quote).toList(), 6)
                + ", which holds lists or records.");
      }
      file.forEachRow((cells, number) -> grid.add(number, cells));
      return new Table(grid, "Parquet", Table.Style.POINT, file.names());
    } catch (NoClassDefFoundError e) {
      throw new RefusedException(source.name() + ": " + ParquetLibraries.ABSENT, e);
    } catch (RefusedException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new RefusedException(
          source.name()
              + ": this Parquet file is damaged or cut short ("
              + Text.quote(String.valueOf(e.getMessage()))
              + "). Fetch or write it again.",
          e);
    }
  }
}
