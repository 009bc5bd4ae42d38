package io.swarmcast.wire;

import java.util.List;

/** What a CBOR array stands for. Its first element says so. */
enum Form {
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
  PART;

  static final List<Form> ALL = List.of(values());
}
