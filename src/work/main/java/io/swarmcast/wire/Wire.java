package io.swarmcast.wire;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import com.fasterxml.jackson.dataformat.cbor.CBORGenerator;
import com.fasterxml.jackson.dataformat.cbor.CBORParser;
import io.swarmcast.core.SharedValue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Turns Swarmcast's own records into CBOR and back, to the bit. The form follows the records'
 * fields, so bytes are refused if one of their records has changed its fields since.
 */
public final class Wire {
  static final CBORFactory CBOR = new CBORFactory();

  /** A record that every release must read alike, so its fields never change and need no hash. */
  public interface Frozen {}

  private Wire() {}

  /** Everything in one piece. */
  public static byte[] encode(Object value) {
    return encode(value, part -> -1, null);
  }

  /**
   * Each outermost {@link SharedValue} part is written as its number, or in place if the number is
   * negative. Without a vocabulary, the bytes name their own types.
   */
  public static byte[] encode(
      Object value, ToLongFunction<SharedValue> numbers, @Nullable Vocabulary vocabulary) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
    try (CBORGenerator out = CBOR.createGenerator(bytes)) {
      new WireWriter(out, numbers, vocabulary).write(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static Object decode(byte[] bytes) {
    return decode(bytes, number -> null, null);
  }

  /**
   * Reads a value, and gets the parts that it refers to by their numbers.
   *
   * @throws IllegalArgumentException if the bytes are damaged, or name a type or a part that is
   *     unknown
   */
  public static Object decode(
      byte[] bytes, LongFunction<@Nullable Object> parts, @Nullable Vocabulary vocabulary) {
    return decode(bytes, parts, vocabulary, false);
  }

  /** Also reads what is in each {@link Envelope}, so that damage there shows at once. */
  public static Object decodeWhole(byte[] bytes, LongFunction<@Nullable Object> parts) {
    return decode(bytes, parts, null, true);
  }

  private static Object decode(
      byte[] bytes,
      LongFunction<@Nullable Object> parts,
      @Nullable Vocabulary vocabulary,
      boolean opensEnvelopes) {
    try (CBORParser in = CBOR.createParser(bytes)) {
      return requireNonNull(new WireReader(in, parts, vocabulary, opensEnvelopes).next());
    } catch (IOException | ReflectiveOperationException | RuntimeException e) {
      throw new IllegalArgumentException("the data cannot be decoded: " + e, e);
    }
  }
}
