/**
 * Reads series from files as people save them. {@code SeriesReader} leads a file through the rooms
 * below: {@code format} fills the table of {@code body}, {@code layout} finds what its rows and
 * columns are, {@code number} and {@code time} read the columns, and {@code assembly} makes series.
 * docs/input.md gives the rules.
 */
@NullMarked
package io.swarmcast.io.read;

import org.jspecify.annotations.NullMarked;
