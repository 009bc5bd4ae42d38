package io.swarmcast.io.parquet;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.swarmcast.core.Decimals;
import io.swarmcast.series.Calendar;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** Writes a typed value as the text that a CSV would have for it. */
final class CellText {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final long NANOS = 1_000_000_000;
  private static final int MAX_SCALE = 400;

  private CellText() {}

  static boolean isPlainInteger(SchemaElement field) {
    return (field.type == Type.INT32 || field.type == Type.INT64)
        && (field.isSetLogicalType()
            ? field.logicalType.isSetINTEGER()
            : !field.isSetConverted_type() || field.converted_type.name().contains("INT_"));
  }

  static Function<ColumnReader, String> of(SchemaElement field, PandasMetadata pandas) {
    LogicalType logical = field.isSetLogicalType() ? field.logicalType : new LogicalType();
    String converted = field.isSetConverted_type() ? field.converted_type.name() : "";
    ToLongFunction<ColumnReader> whole =
        field.type == Type.INT32 ? ColumnReader::getInteger : ColumnReader::getLong;
    if (logical.isSetDECIMAL() || field.converted_type == ConvertedType.DECIMAL) {
      int scale =
          Math.max(
              0,
              Math.min(
                  MAX_SCALE, logical.isSetDECIMAL() ? logical.getDECIMAL().scale : field.scale));
      return reader ->
          new BigDecimal(
                  field.type == Type.INT32 || field.type == Type.INT64
                      ? BigInteger.valueOf(whole.applyAsLong(reader))
                      : new BigInteger(reader.getBinary().getBytes()),
                  scale)
              .toPlainString();
    }
    if (logical.isSetDATE() || field.converted_type == ConvertedType.DATE) {
      return reader -> LocalDate.ofEpochDay(reader.getInteger()).toString();
    }
    if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP_")) {
      long perSecond =
          logical.isSetTIMESTAMP()
              ? perSecond(logical.getTIMESTAMP().unit)
              : converted.endsWith("MILLIS") ? 1_000 : 1_000_000;
      ZoneId zone =
          logical.isSetTIMESTAMP() && logical.getTIMESTAMP().isAdjustedToUTC
              ? pandas.zone(field.name)
              : null;
      return reader -> timestamp(Math.floorDiv(reader.getLong() + perSecond / 2, perSecond), zone);
    }
    if (logical.isSetTIME() || converted.startsWith("TIME_")) {
      long perSecond =
          logical.isSetTIME()
              ? perSecond(logical.getTIME().unit)
              : converted.endsWith("MILLIS") ? 1_000 : 1_000_000;
      return reader ->
          DateTimeFormatter.ISO_LOCAL_TIME.format(
              LocalTime.ofSecondOfDay(whole.applyAsLong(reader) / perSecond));
    }
    if (field.type == Type.INT64 && pandas.isPeriod(field.name)) {
      String period = pandas.period(field.name);
      return reader -> period(reader.getLong(), period);
    }
    boolean unsigned =
        converted.startsWith("UINT") || (logical.isSetINTEGER() && !logical.getINTEGER().isSigned);
    return switch (field.type) {
      case BOOLEAN -> reader -> Boolean.toString(reader.getBoolean());
      case INT32 ->
          reader ->
              unsigned
                  ? Integer.toUnsignedString(reader.getInteger())
                  : Integer.toString(reader.getInteger());
      case INT64 ->
          reader ->
              unsigned ? Long.toUnsignedString(reader.getLong()) : Long.toString(reader.getLong());
      case FLOAT ->
          reader -> number(Double.parseDouble(NumberOutput.toString(reader.getFloat(), true)));
      case DOUBLE -> reader -> number(reader.getDouble());
      case INT96 ->
          reader -> {
            ByteBuffer bytes =
                ByteBuffer.wrap(reader.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
            return timestamp(
                (bytes.getLong() + NANOS / 2) / NANOS
                    + (bytes.getInt() - JULIAN_DAY_OF_1970) * Calendar.SECONDS_A_DAY,
                null);
          };
      case BYTE_ARRAY -> reader -> reader.getBinary().toStringUsingUTF8();
      case FIXED_LEN_BYTE_ARRAY ->
          logical.isSetFLOAT16()
              ? reader -> number(half(reader.getBinary().getBytes()))
              : reader -> HexFormat.of().formatHex(reader.getBinary().getBytes());
    };
  }

  private static String number(double value) {
    return Double.isInfinite(value) ? Double.toString(value) : Decimals.exact(value);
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

  private static String timestamp(long second, @Nullable ZoneId zone) {
    return zone == null && second % Calendar.SECONDS_A_DAY == 0
        ? LocalDate.ofEpochDay(second / Calendar.SECONDS_A_DAY).toString()
        : new Calendar.Clock(zone == null ? ZoneOffset.UTC : zone, zone != null).label(second);
  }

  /** pandas counts periods from 1970. Each is dated by its first day. */
  private static String period(long number, String kind) {
    int shift =
        kind.matches("[QYA].*-[A-Z]{3}")
            ? "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC".indexOf(kind.substring(kind.length() - 3)) / 3
                - 11
            : 0;
    return switch (kind.replaceAll("-.*", "")) {
      case "Y", "A" -> LocalDate.EPOCH.plusMonths(12 * number + shift).toString();
      case "Q" -> LocalDate.EPOCH.plusMonths(3 * number + shift).toString();
      case "M" -> LocalDate.EPOCH.plusMonths(number).toString();
      case "W" ->
          LocalDate.ofEpochDay(
                  7 * number - 10 + ("SUNMONTUEWEDTHUFRISAT".indexOf(kind.substring(2)) / 3))
              .toString();
      case "D" -> LocalDate.ofEpochDay(number).toString();
      case "h", "H" -> timestamp(3_600 * number, null);
      case "min", "T" -> timestamp(60 * number, null);
      default -> Long.toString(number);
    };
  }
}
