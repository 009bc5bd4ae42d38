package io.swarmcast.io.read.body;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Where the rows of a grid come from, for messages. A table of several files counts its lines on
 * from one file to the next, and this finds the file and its own line again.
 */
public final class Origins {
  /** {@code shift} is what was added to the file's own lines. */
  private record File(String name, String rowNoun, long shift) {}

  private final String name;
  private final NavigableMap<Long, File> byFirstLine = new TreeMap<>();
  private final BitSet partitionKeys = new BitSet();
  private final Map<Integer, String> absences = new TreeMap<>();

  Origins(String name, String rowNoun) {
    this.name = name;
    byFirstLine.put(Long.MIN_VALUE, new File(name, rowNoun, 0));
  }

  String name() {
    return name;
  }

  void addFile(Origins file, long firstLine, long shift) {
    byFirstLine.put(firstLine, new File(file.name, file.fileOf(0).rowNoun, shift));
  }

  public boolean isOfParts() {
    return byFirstLine.size() > 1;
  }

  private File fileOf(long line) {
    return requireNonNull(byFirstLine.floorEntry(line)).getValue();
  }

  String fileName(long line) {
    return fileOf(line).name;
  }

  int ownLine(long line) {
    return (int) (line - fileOf(line).shift);
  }

  /** "line 7". */
  String rowName(long line) {
    return fileOf(line).rowNoun + " " + ownLine(line);
  }

  /** "sales.csv line 7". */
  String place(long line) {
    return fileName(line) + " " + rowName(line);
  }

  void markPartitionKey(int column) {
    partitionKeys.set(column);
  }

  /** True for a column that comes from the names of folders. */
  public boolean isPartitionKey(int column) {
    return partitionKeys.get(column);
  }

  void markAbsent(int column, String where) {
    absences.putIfAbsent(column, where);
  }

  /** For each column that only some files have, a phrase that names one with it and one without. */
  Collection<String> absences() {
    return absences.values();
  }

  /** Refuses if some file lacks one of these columns, whose rows would turn into gaps unseen. */
  public void requireInEveryFile(Collection<Integer> columns) {
    for (int column : columns) {
      if (absences.containsKey(column)) {
        throw RefusedException.of(
            "%s. Give every file the columns that are read, or choose others with --id-column, --time-column and --value-column.",
            absences.get(column));
      }
    }
  }
}
