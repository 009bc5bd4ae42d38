package io.swarmcast.io.read.options;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.MachineSettings;

/** Bounds on input, which keep a wrong or hostile file from using up time and memory. */
public record Limits(long bytes, int rows, int cellLength, int series, int length, int files) {
  public static final int COLUMNS = 1_000_000;

  public static Limits from(Settings settings) {
    return new Limits(
        settings.get(MachineSettings.LIMITS_MEGABYTES) * 1_000_000L,
        settings.get(MachineSettings.LIMITS_ROWS),
        settings.get(MachineSettings.LIMITS_CELL_LENGTH),
        settings.get(MachineSettings.LIMITS_SERIES),
        settings.get(MachineSettings.LIMITS_LENGTH),
        settings.get(MachineSettings.LIMITS_FILES));
  }

  /** All series together, gaps included, so that a few far-apart dates cannot fill the heap. */
  public long values() {
    return 5L * rows;
  }

  public RefusedException tooLarge(String place) {
    return exceeded(place, Text.format("more than %,d MB of data", bytes / 1_000_000), "megabytes");
  }

  public RefusedException tooManyFiles(String place) {
    return exceeded(place, Text.format("more than %,d files", files), "files");
  }

  public RefusedException tooManyRows(String place) {
    return exceeded(place, Text.format("more than %,d rows", rows), "rows");
  }

  public RefusedException cellTooLong(String place) {
    return RefusedException.of(
        "%s: a cell is longer than %,d characters. Look for an unclosed quote, or raise limits.cell-length with --set.",
        place, cellLength);
  }

  public static RefusedException exceeded(String place, String what, String key) {
    return RefusedException.of(
        "%s: %s. Split the data, or raise limits.%s with --set.", place, what, key);
  }
}
