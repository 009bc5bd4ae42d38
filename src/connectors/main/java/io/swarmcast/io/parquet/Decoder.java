package io.swarmcast.io.parquet;

import static io.swarmcast.io.table.Field.Type.DECIMAL;
import static io.swarmcast.io.table.Field.Type.DOUBLE;
import static io.swarmcast.io.table.Field.Type.INTEGER;
import static io.swarmcast.io.table.Field.Type.TEXT;
import static io.swarmcast.io.table.Field.Type.TIMESTAMP;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_TIME;

import io.swarmcast.io.table.Field;
import io.swarmcast.io.table.Floats;
import io.swarmcast.io.table.Timestamp;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** Turns what a Parquet column stores into values of the type that it stands for. */
record Decoder(Field.Type type, Function<ValuesReader, Object> value) {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final long NANOS = 1_000_000_000;

  /** Past a double's range, so that a damaged scale cannot make a huge number of digits. */
  private static final int MAX_SCALE = 400;

  private static final int MAX_DECIMAL_BYTES = 256;

  static boolean isPlainInteger(SchemaElement field) {
    return (field.type == Type.INT32 || field.type == Type.INT64)
        && (field.isSetLogicalType()
            ? field.logicalType.isSetINTEGER()
            : !field.isSetConverted_type() || field.converted_type.name().contains("INT_"));
  }

  /** Newer writers give a logical type, and older ones a converted type. */
  static Decoder of(SchemaElement field, PandasMetadata pandas) {
    LogicalType logical = field.isSetLogicalType() ? field.logicalType : new LogicalType();
    String converted = field.isSetConverted_type() ? field.converted_type.name() : "";
    long convertedPerSecond = converted.endsWith("MILLIS") ? 1_000 : 1_000_000;
    ToLongFunction<ValuesReader> whole =
        field.type == Type.INT32 ? ValuesReader::readInteger : ValuesReader::readLong;
    if (logical.isSetDECIMAL() || converted.equals("DECIMAL")) {
      int declared = logical.isSetDECIMAL() ? logical.getDECIMAL().scale : field.scale;
      int scale = Math.max(0, Math.min(MAX_SCALE, declared));
      return field.type == Type.INT32 || field.type == Type.INT64
          ? new Decoder(DECIMAL, in -> BigDecimal.valueOf(whole.applyAsLong(in), scale))
          : new Decoder(DECIMAL, in -> new BigDecimal(unscaled(bytes(in)), scale));
    }
    if (logical.isSetDATE() || converted.equals("DATE")) {
      return dates(in -> LocalDate.ofEpochDay(in.readInteger()));
    }
    if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP_")) {
      TimestampType declared = logical.isSetTIMESTAMP() ? logical.getTIMESTAMP() : null;
      long perSecond = declared != null ? perSecond(declared.unit) : convertedPerSecond;
      Function<ValuesReader, Timestamp> time = in -> Timestamp.ofCount(in.readLong(), perSecond);
      return declared == null
          ? undeclaredTimes(time, field.name, pandas)
          : times(
              time,
              declared.isAdjustedToUTC ? pandas.zone(field.name).orElse(ZoneOffset.UTC) : null);
    }
    if (logical.isSetTIME() || converted.startsWith("TIME_")) {
      long perSecond = logical.isSetTIME() ? perSecond(logical.getTIME().unit) : convertedPerSecond;
      // A time of day means something only beside a date, with which it is read as text.
      return new Decoder(
          TEXT,
          in -> ISO_LOCAL_TIME.format(LocalTime.ofSecondOfDay(whole.applyAsLong(in) / perSecond)));
    }
    if (field.type == Type.INT64 && pandas.isPeriod(field.name)) {
      return periods(pandas.period(field.name));
    }
    boolean unsigned =
        converted.startsWith("UINT") || (logical.isSetINTEGER() && !logical.getINTEGER().isSigned);
    return switch (field.type) {
      case BOOLEAN -> new Decoder(TEXT, in -> Boolean.toString(in.readBoolean()));
      case INT32 ->
          new Decoder(
              INTEGER,
              in -> unsigned ? Integer.toUnsignedLong(in.readInteger()) : in.readInteger());
      case INT64 ->
          unsigned
              ? new Decoder(DECIMAL, in -> new BigDecimal(Long.toUnsignedString(in.readLong())))
              : new Decoder(INTEGER, ValuesReader::readLong);
      case FLOAT -> new Decoder(DOUBLE, in -> Floats.widened(in.readFloat()));
      case DOUBLE -> new Decoder(DOUBLE, ValuesReader::readDouble);
      case INT96 -> undeclaredTimes(in -> int96(bytes(in)), field.name, pandas);
      case BYTE_ARRAY -> new Decoder(TEXT, in -> in.readBytes().toStringUsingUTF8());
      case FIXED_LEN_BYTE_ARRAY ->
          logical.isSetFLOAT16()
              ? new Decoder(DOUBLE, in -> half(bytes(in)))
              : new Decoder(
                  TEXT,
                  in ->
                      logical.isSetUUID() ? uuid(bytes(in)) : HexFormat.of().formatHex(bytes(in)));
    };
  }

  private static Decoder dates(Function<ValuesReader, LocalDate> date) {
    return new Decoder(TIMESTAMP, date.andThen(Timestamp::of));
  }

  private static Decoder times(Function<ValuesReader, Timestamp> time, @Nullable ZoneId zone) {
    return new Decoder(TIMESTAMP, in -> time.apply(in).shownIn(zone));
  }

  /** The older types of timestamp are instants, unless their writer notes otherwise. */
  private static Decoder undeclaredTimes(
      Function<ValuesReader, Timestamp> time, String name, PandasMetadata pandas) {
    ZoneId zone = pandas.zone(name).orElse(null);
    return zone != null || pandas.isLocal(name)
        ? times(time, zone)
        : new Decoder(TIMESTAMP, time.andThen(Timestamp::universal));
  }

  private static String uuid(byte[] stored) {
    ByteBuffer bytes = ByteBuffer.wrap(stored);
    return new UUID(bytes.getLong(), bytes.getLong()).toString();
  }

  private static byte[] bytes(ValuesReader column) {
    // A buffer's bounds are checked, where a copy would first take all the room that is declared.
    ByteBuffer stored = column.readBytes().toByteBuffer();
    byte[] bytes = new byte[stored.remaining()];
    stored.get(bytes);
    return bytes;
  }

  private static BigInteger unscaled(byte[] bytes) {
    if (bytes.length > MAX_DECIMAL_BYTES) {
      throw new IllegalStateException("a decimal has " + bytes.length + " bytes");
    }
    return new BigInteger(bytes);
  }

  /** The nanoseconds of a day, and then the Julian day. */
  private static Timestamp int96(byte[] stored) {
    ByteBuffer bytes = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
    return Timestamp.ofCount(bytes.getLong(), NANOS).plusDays(bytes.getInt() - JULIAN_DAY_OF_1970);
  }

  private static double half(byte[] bytes) {
    int exponent = bytes[1] >> 2 & 31;
    int fraction = (bytes[1] & 3) << 8 | (bytes[0] & 0xff);
    double size =
        exponent == 31
            ? fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN
            : Math.scalb(exponent == 0 ? 2.0 * fraction : 1024.0 + fraction, exponent - 25);
    return bytes[1] < 0 ? -size : size;
  }

  private static long perSecond(TimeUnit unit) {
    return unit.isSetMILLIS() ? 1_000 : unit.isSetMICROS() ? 1_000_000 : NANOS;
  }

  /** pandas counts periods from 1970. Each is dated by its first day. */
  private static Decoder periods(String kind) {
    String end = kind.replaceAll(".*-", "");
    int shift =
        kind.matches("[QYA].*-[A-Z]{3}")
            ? "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC".indexOf(end) / 3 - 11
            : 0;
    int weekday = "SUNMONTUEWEDTHUFRISAT".indexOf(end) / 3;
    return switch (kind.replaceAll("-.*", "")) {
      case "Y", "A" -> dates(in -> LocalDate.EPOCH.plusMonths(12 * in.readLong() + shift));
      case "Q" -> dates(in -> LocalDate.EPOCH.plusMonths(3 * in.readLong() + shift));
      case "M" -> dates(in -> LocalDate.EPOCH.plusMonths(in.readLong()));
      case "W" -> dates(in -> LocalDate.ofEpochDay(7 * in.readLong() - 10 + weekday));
      case "D" -> dates(in -> LocalDate.ofEpochDay(in.readLong()));
      case "h", "H" -> times(in -> Timestamp.at(3_600 * in.readLong(), null), null);
      case "min", "T" -> times(in -> Timestamp.at(60 * in.readLong(), null), null);
      default -> new Decoder(INTEGER, ValuesReader::readLong);
    };
  }
}
