package io.swarmcast.service.datasets;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import io.swarmcast.core.SizedBytes;
import io.swarmcast.interval.Calibration;
import io.swarmcast.interval.MixedCalibration;
import io.swarmcast.interval.SignedCalibration;
import io.swarmcast.live.Observation;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bytes in which a dataset's rows, states and forecasts are stored. Their layouts must not
 * change.
 */
final class Packing {
  private static final ObjectMapper CBOR =
      CBORMapper.builder()
          .addMixIn(Calibration.class, Named.class)
          .registerSubtypes(
              new NamedType(MixedCalibration.class, "mixed"),
              new NamedType(SignedCalibration.class, "signed"))
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  private interface Named {}

  private Packing() {}

  /**
   * Their count, and then each one's time, value and count of cells. A cell starts with a letter
   * for its type.
   */
  static byte[] rows(List<Observation> rows) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(bytes, 1_024))) {
      out.writeInt(rows.size());
      for (Observation row : rows) {
        out.writeLong(row.time());
        out.writeDouble(row.value());
        out.writeShort(row.cells().size());
        for (Object cell : row.cells()) {
          write(cell, out);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(@Nullable Object cell, DataOutputStream out) throws IOException {
    if (cell == null) {
      out.write('-');
    } else if (cell instanceof Double number && (number.equals(0.0) || number.equals(1.0))) {
      out.write(number == 0 ? '0' : '1');
    } else if (cell instanceof Double number) {
      out.write('F');
      out.writeDouble(number);
    } else {
      out.write('S');
      SizedBytes.writeText(cell.toString(), out);
    }
  }

  static List<Observation> rows(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    List<Observation> rows = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      long time = in.getLong();
      double value = in.getDouble();
      @Nullable Object[] cells = new Object[Short.toUnsignedInt(in.getShort())];
      for (int at = 0; at < cells.length; at++) {
        cells[at] = cell(in);
      }
      rows.add(new Observation(time, value, Arrays.asList(cells)));
    }
    return rows;
  }

  private static @Nullable Object cell(ByteBuffer in) {
    return switch (in.get()) {
      case '-' -> null;
      case '0' -> 0.0;
      case '1' -> 1.0;
      case 'F' -> in.getDouble();
      default -> {
        byte[] text = new byte[in.getInt()];
        in.get(text);
        yield new String(text, UTF_8);
      }
    };
  }

  /** As CBOR, with the names of its fields. */
  static byte[] pack(Object value) {
    try {
      return CBOR.writeValueAsBytes(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static <T> T unpack(byte[] bytes, Class<T> type) {
    try {
      return CBOR.readValue(bytes, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
