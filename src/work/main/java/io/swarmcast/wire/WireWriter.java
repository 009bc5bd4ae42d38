package io.swarmcast.wire;

import com.fasterxml.jackson.dataformat.cbor.CBORGenerator;
import io.swarmcast.core.SharedValue;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Writes one value. A type's name is written once, and then its position among the names. */
final class WireWriter {
  private final CBORGenerator out;
  private final ToLongFunction<SharedValue> numbers;
  private final @Nullable Vocabulary vocabulary;
  private final Map<Class<?>, Integer> named = new HashMap<>();

  WireWriter(
      CBORGenerator out, ToLongFunction<SharedValue> numbers, @Nullable Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    this.out = out;
    this.numbers = numbers;
  }

  void write(@Nullable Object value) throws IOException {
    if (value == null) {
      out.writeNull();
    } else if (value instanceof Double number) {
      out.writeNumber(number.doubleValue());
    } else if (value instanceof Integer number) {
      out.writeNumber(number.intValue());
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof byte[] bytes) {
      out.writeBinary(bytes);
    } else {
      out.writeStartArray();
      writeCompound(value);
      out.writeEndArray();
    }
  }

  private void writeCompound(Object value) throws IOException {
    WireTypes.Form form = WireTypes.formOf(value.getClass());
    long part = form.shared() ? numbers.applyAsLong((SharedValue) value) : -1;
    switch (part >= 0 ? WireTag.PART : form.tag()) {
      case PART -> begin(WireTag.PART).writeNumber(part);
      case RECORD -> {
        begin(WireTag.RECORD, value.getClass());
        for (int i = 0; i < form.fields().size(); i++) {
          write(valueOf(form.fields().get(i), value));
        }
      }
      case DOUBLES -> {
        double[] doubles = (double[]) value;
        byte[] bytes = new byte[Double.BYTES * doubles.length];
        littleEndian(bytes).asDoubleBuffer().put(doubles);
        begin(WireTag.DOUBLES).writeBinary(bytes);
      }
      case FLOATS -> {
        float[] floats = (float[]) value;
        byte[] bytes = new byte[Float.BYTES * floats.length];
        littleEndian(bytes).asFloatBuffer().put(floats);
        begin(WireTag.FLOATS).writeBinary(bytes);
      }
      case INTS -> {
        begin(WireTag.INTS);
        for (int each : (int[]) value) {
          out.writeNumber(each);
        }
      }
      case LONG -> begin(WireTag.LONG).writeNumber(((Long) value).longValue());
      case DATE -> begin(WireTag.DATE).writeNumber(((LocalDate) value).toEpochDay());
      case ZONE -> begin(WireTag.ZONE).writeString(((ZoneId) value).getId());
      case WEEKDAY -> begin(WireTag.WEEKDAY).writeNumber(((DayOfWeek) value).getValue());
      case ENUM -> {
        begin(WireTag.ENUM, ((Enum<?>) value).getDeclaringClass());
        out.writeString(((Enum<?>) value).name());
      }
      case ARRAY -> {
        begin(WireTag.ARRAY, value.getClass().getComponentType());
        writeAll(Arrays.asList((Object[]) value));
      }
      case LONGS -> {
        long[] longs = (long[]) value;
        byte[] bytes = new byte[Long.BYTES * longs.length];
        littleEndian(bytes).asLongBuffer().put(longs);
        begin(WireTag.LONGS).writeBinary(bytes);
      }
      case LIST, SET -> {
        begin(form.tag());
        writeAll((Collection<?>) value);
      }
      case MAP -> {
        begin(WireTag.MAP);
        writeAll(((Map<?, ?>) value).keySet());
        writeAll(((Map<?, ?>) value).values());
      }
      case OPTIONAL -> {
        begin(WireTag.OPTIONAL);
        write(((Optional<?>) value).orElse(null));
      }
      case MEMO -> begin(WireTag.MEMO);
      case ENVELOPE -> begin(WireTag.ENVELOPE).writeBinary(((Envelope<?>) value).bytes());
    }
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static @Nullable Object valueOf(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private void writeAll(Collection<?> items) throws IOException {
    for (Object item : items.toArray()) {
      write(item);
    }
  }

  @SuppressWarnings("EnumOrdinal") // Both ends are of the same version.
  private CBORGenerator begin(WireTag form) throws IOException {
    out.writeNumber(form.ordinal());
    return out;
  }

  private void begin(WireTag form, Class<?> type) throws IOException {
    begin(form);
    if (vocabulary != null) {
      out.writeNumber(vocabulary.numberOf(type));
      return;
    }
    Integer position = named.putIfAbsent(type, named.size());
    write(position == null ? WireTypes.nameOf(type) : position);
  }
}
