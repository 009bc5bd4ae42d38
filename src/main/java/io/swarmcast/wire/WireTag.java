package io.swarmcast.wire;

import java.util.List;

/**
 * What a CBOR array stands for. Its first element says so. New tags go last, since nodes of any
 * version must read each other's greeting.
 */
enum WireTag {
  RECORD,
  ENUM,
  LIST,
  MAP,
  OPTIONAL,
  ARRAY,
  DOUBLES,
  INTS,
  LONG,
  MEMO,
  PART,
  ZONE,
  WEEKDAY,
  DATE,
  FLOATS;

  static final List<WireTag> ALL = List.of(values());
}
