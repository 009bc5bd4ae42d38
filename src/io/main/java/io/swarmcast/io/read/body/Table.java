package io.swarmcast.io.read.body;

import java.util.List;

/**
 * A grid and what its format says about it.
 *
 * @param format for people, such as "comma-separated text"
 * @param names the column names, where the format keeps them apart from the rows
 */
public record Table(Grid grid, String format, Style style, List<String> names) {
  /** What the format suggests about a number such as 1,234 or 1.234. */
  public enum Style {
    /** Typed numbers, or commas between cells: the decimal mark is a point. */
    POINT,
    /** Semicolons between cells, as where the decimal mark is a comma. */
    SEMICOLON,
    /** No hint. */
    NEUTRAL,
    /** No hint either, and spaces between cells. */
    SPACED
  }
}
