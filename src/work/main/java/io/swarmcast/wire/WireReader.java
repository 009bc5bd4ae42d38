package io.swarmcast.wire;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.cbor.CBORParser;
import io.swarmcast.core.Memo;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link WireWriter} wrote. */
final class WireReader {
  private final CBORParser in;
  private final LongFunction<@Nullable Object> parts;
  private final @Nullable Vocabulary vocabulary;
  private final boolean opensEnvelopes;
  private final List<Class<?>> named = new ArrayList<>();

  WireReader(
      CBORParser in,
      LongFunction<@Nullable Object> parts,
      @Nullable Vocabulary vocabulary,
      boolean opensEnvelopes) {
    this.opensEnvelopes = opensEnvelopes;
    this.vocabulary = vocabulary;
    this.in = in;
    this.parts = parts;
  }

  @Nullable Object next() throws IOException, ReflectiveOperationException {
    return read(in.nextToken());
  }

  private @Nullable Object read(JsonToken token) throws IOException, ReflectiveOperationException {
    return switch (token) {
      case VALUE_NULL -> null;
      case VALUE_TRUE, VALUE_FALSE -> in.getBooleanValue();
      case VALUE_NUMBER_INT -> in.getNumberValue();
      case VALUE_NUMBER_FLOAT -> in.getDoubleValue();
      case VALUE_STRING -> in.getText();
      case VALUE_EMBEDDED_OBJECT -> in.getBinaryValue();
      case START_ARRAY -> compound(WireTag.ALL.get(in.nextIntValue(-1)));
      default -> throw new IOException("a value cannot start with " + token);
    };
  }

  private Object compound(WireTag form) throws IOException, ReflectiveOperationException {
    Class<?> type =
        form == WireTag.RECORD || form == WireTag.ENUM || form == WireTag.ARRAY
            ? type()
            : Object.class;
    List<Object> items = new ArrayList<>();
    for (JsonToken token = in.nextToken(); token != JsonToken.END_ARRAY; token = in.nextToken()) {
      items.add(read(token));
    }
    return switch (form) {
      case RECORD -> WireTypes.of(type).constructor().newInstance(items.toArray());
      case ENUM -> requireNonNull(WireTypes.formOf(type).constants().get((String) items.get(0)));
      case LIST -> Collections.unmodifiableList(items);
      case SET -> Collections.unmodifiableSet(new LinkedHashSet<>(items));
      case LONGS -> longs((byte[]) items.get(0));
      case MAP -> map(items);
      case OPTIONAL -> Optional.ofNullable(items.get(0));
      case ARRAY -> items.toArray((Object[]) Array.newInstance(type, items.size()));
      case INTS -> ints(items);
      case DOUBLES -> doubles((byte[]) items.get(0));
      case LONG -> Long.valueOf(((Number) items.get(0)).longValue());
      case ZONE -> ZoneId.of((String) items.get(0));
      case WEEKDAY -> DayOfWeek.of((Integer) items.get(0));
      case FLOATS -> floats((byte[]) items.get(0));
      case DATE -> LocalDate.ofEpochDay(((Number) items.get(0)).longValue());
      case MEMO -> new Memo<>();
      case ENVELOPE -> envelope((byte[]) items.get(0));
      case PART ->
          requireNonNull(
              parts.apply(((Number) items.get(0)).longValue()), "a shared part is missing");
    };
  }

  private Envelope<?> envelope(byte[] bytes) {
    return opensEnvelopes
        ? Envelope.of(Wire.decodeWhole(bytes, number -> null))
        : Envelope.arrived(bytes);
  }

  private Class<?> type() throws IOException, ClassNotFoundException {
    if (in.nextToken() == JsonToken.VALUE_NUMBER_INT) {
      return vocabulary != null ? vocabulary.typeOf(in.getIntValue()) : named.get(in.getIntValue());
    }
    named.add(WireTypes.named(in.getText()));
    return named.get(named.size() - 1);
  }

  private static int[] ints(List<Object> items) {
    int[] ints = new int[items.size()];
    Arrays.setAll(ints, i -> (Integer) items.get(i));
    return ints;
  }

  private static double[] doubles(byte[] bytes) {
    double[] doubles = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(doubles);
    return doubles;
  }

  private static long[] longs(byte[] bytes) {
    long[] longs = new long[bytes.length / Long.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(longs);
    return longs;
  }

  private static float[] floats(byte[] bytes) {
    float[] floats = new float[bytes.length / Float.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(floats);
    return floats;
  }

  private static Map<Object, Object> map(List<Object> keysThenValues) {
    int size = keysThenValues.size() / 2;
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < size; i++) {
      map.put(keysThenValues.get(i), keysThenValues.get(size + i));
    }
    return Collections.unmodifiableMap(map);
  }
}
