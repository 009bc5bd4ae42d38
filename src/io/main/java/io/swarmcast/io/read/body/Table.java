package io.swarmcast.io.read.body;

import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.table.Field;
import io.swarmcast.io.table.TableSource;
import java.io.IOException;
import java.util.List;

/**
 * A grid and what its format says about it.
 *
 * @param names the column names, where the format keeps them apart from the rows
 */
public record Table(Grid grid, String format, Style style, List<String> names) implements Contents {
  /** What the format suggests about a number such as 1,234 or 1.234. */
  public enum Style {
    /** Typed numbers, or commas between cells: the decimal mark is a point. */
    POINT,
    /** Semicolons between cells, as where the decimal mark is a comma. */
    SEMICOLON,
    /** No hint. */
    NEUTRAL,
    /** No hint either, and spaces between cells. */
    SPACED,
    /** Files of several formats, so a mark in one of them may group digits in another. */
    MIXED
  }

  /** Reads a typed source. Messages call it {@code name}, and count its rows from 1. */
  public static Table of(TableSource source, String name, ReadOptions options, Grid.Filter filter)
      throws IOException {
    List<Field> fields = source.fields();
    Grid grid = new Grid(new Origins(name, "row"), options, filter, fields);
    source.read(new BatchCoder(grid)::add);
    return new Table(grid, source.format(), Style.POINT, fields.stream().map(Field::name).toList());
  }
}
