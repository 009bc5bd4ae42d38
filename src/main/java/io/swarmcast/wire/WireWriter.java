package io.swarmcast.wire;

import com.fasterxml.jackson.dataformat.cbor.CBORGenerator;
import io.swarmcast.core.Bulky;
import io.swarmcast.core.Memo;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Writes one value. A type's name is written once, and then its position among the names. */
final class WireWriter {
  private final CBORGenerator out;
  private final ToLongFunction<Bulky> numbers;
  private final @Nullable Vocabulary vocabulary;
  private final Map<Class<?>, Integer> named = new HashMap<>();

  WireWriter(CBORGenerator out, ToLongFunction<Bulky> numbers, @Nullable Vocabulary vocabulary) {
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
    long part = value instanceof Bulky bulky ? numbers.applyAsLong(bulky) : -1;
    if (part >= 0) {
      begin(WireTag.PART).writeNumber(part);
    } else if (value instanceof Record) {
      begin(WireTag.RECORD, value.getClass());
      for (Field field : WireTypes.of(value.getClass()).fields()) {
        write(valueOf(field, value));
      }
    } else if (value instanceof double[] doubles) {
      ByteBuffer bytes =
          ByteBuffer.allocate(Double.BYTES * doubles.length).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asDoubleBuffer().put(doubles);
      begin(WireTag.DOUBLES).writeBinary(bytes.array());
    } else if (value instanceof int[] ints) {
      begin(WireTag.INTS);
      for (int each : ints) {
        out.writeNumber(each);
      }
    } else if (value instanceof Long number) {
      begin(WireTag.LONG).writeNumber(number.longValue());
    } else if (value instanceof float[] floats) {
      ByteBuffer bytes =
          ByteBuffer.allocate(Float.BYTES * floats.length).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asFloatBuffer().put(floats);
      begin(WireTag.FLOATS).writeBinary(bytes.array());
    } else if (value instanceof LocalDate date) {
      begin(WireTag.DATE).writeNumber(date.toEpochDay());
    } else if (value instanceof ZoneId zone) {
      begin(WireTag.ZONE).writeString(zone.getId());
    } else if (value instanceof DayOfWeek day) {
      begin(WireTag.WEEKDAY).writeNumber(day.getValue());

    } else if (value instanceof Enum<?> constant) {
      begin(WireTag.ENUM, constant.getDeclaringClass());
      out.writeString(constant.name());
    } else if (value instanceof Object[] array) {
      begin(WireTag.ARRAY, array.getClass().getComponentType());
      writeAll(Arrays.asList(array));
    } else if (value instanceof List<?> list) {
      begin(WireTag.LIST);
      writeAll(list);
    } else if (value instanceof Map<?, ?> map) {
      begin(WireTag.MAP);
      writeAll(map.keySet());
      writeAll(map.values());
    } else if (value instanceof Optional<?> optional) {
      begin(WireTag.OPTIONAL);
      write(optional.orElse(null));
    } else if (value instanceof Memo<?>) {
      begin(WireTag.MEMO);
    } else {
      throw new IllegalArgumentException(value.getClass() + " cannot be encoded; make it a record");
    }
  }

  private static @Nullable Object valueOf(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private void writeAll(Collection<?> items) throws IOException {
    for (Object item : items) {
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
