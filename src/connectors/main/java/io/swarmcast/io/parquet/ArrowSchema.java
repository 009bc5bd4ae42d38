package io.swarmcast.io.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Reads the zones of timestamp columns from Arrow's schema, which is a FlatBuffers message. */
final class ArrowSchema {
  /** The numbers of the fields in Arrow's Message.fbs and Schema.fbs. */
  private static final int MESSAGE_HEADER = 2;

  private static final int SCHEMA_FIELDS = 1;
  private static final int FIELD_NAME = 0;
  private static final int FIELD_TYPE_TAG = 2;
  private static final int FIELD_TYPE = 3;
  private static final int TIMESTAMP_ZONE = 1;
  private static final int TIMESTAMP_TAG = 10;

  /** Longer than any name that the reader takes, so that shared strings cannot fill the heap. */
  private static final int MAX_TEXT = 1_000;

  private final ByteBuffer bytes;

  private ArrowSchema(byte[] message) {
    bytes = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** By column; empty for a timestamp without a zone. */
  static Map<String, String> zones(byte[] message) {
    return message.length == 0 ? Map.of() : new ArrowSchema(message).zones();
  }

  private Map<String, String> zones() {
    // A length comes first, and since Arrow 0.15 a marker before that.
    int root = follow(bytes.getInt(0) == -1 ? 8 : 4);
    int fields = follow(slot(follow(slot(root, MESSAGE_HEADER)), SCHEMA_FIELDS));
    Map<String, String> zones = new HashMap<>();
    for (int index = 0; index < bytes.getInt(fields); index++) {
      int field = follow(fields + 4 + 4 * index);
      int tag = slot(field, FIELD_TYPE_TAG);
      if (tag >= 0 && bytes.get(tag) == TIMESTAMP_TAG) {
        zones.put(text(field, FIELD_NAME), text(follow(slot(field, FIELD_TYPE)), TIMESTAMP_ZONE));
      }
    }
    return zones;
  }

  /** Where a table has its field of this number, or -1 if it is absent. */
  private int slot(int table, int number) {
    int layout = table - bytes.getInt(table);
    int entry = 4 + 2 * number;
    int offset = entry < bytes.getChar(layout) ? bytes.getChar(layout + entry) : 0;
    return offset == 0 ? -1 : table + offset;
  }

  private int follow(int pointer) {
    return pointer + bytes.getInt(pointer);
  }

  private String text(int table, int number) {
    int pointer = slot(table, number);
    if (pointer < 0) {
      return "";
    }
    int start = follow(pointer);
    return new String(
        bytes.array(), start + 4, Math.min(MAX_TEXT, bytes.getInt(start)), StandardCharsets.UTF_8);
  }
}
