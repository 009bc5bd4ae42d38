package io.swarmcast.wire;

import io.swarmcast.core.Memo;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a CBOR array stands for. Its first element says so. New tags go last, since nodes of any
 * version must read each other's greeting.
 */
enum WireTag {
  RECORD(Record.class),
  ENUM(Enum.class),
  LIST(List.class),
  MAP(Map.class),
  OPTIONAL(Optional.class),
  ARRAY(Object[].class),
  DOUBLES(double[].class),
  INTS(int[].class),
  LONG(Long.class),
  MEMO(Memo.class),
  PART(Void.class),
  ZONE(ZoneId.class),
  WEEKDAY(DayOfWeek.class),
  DATE(LocalDate.class),
  FLOATS(float[].class),
  SET(Set.class),
  LONGS(long[].class),
  ENVELOPE(Envelope.class);

  static final List<WireTag> ALL = List.of(values());

  private final Class<?> type;

  WireTag(Class<?> type) {
    this.type = type;
  }

  /** The last that fits, since a weekday is an enum too. */
  static WireTag of(Class<?> type) {
    return ALL.stream()
        .filter(tag -> tag.type.isAssignableFrom(type))
        .reduce((earlier, later) -> later)
        .orElseThrow(
            () -> new IllegalArgumentException(type + " cannot be encoded; make it a record"));
  }
}
