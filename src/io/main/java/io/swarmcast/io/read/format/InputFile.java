package io.swarmcast.io.read.format;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.Part;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.read.options.ReadOptions;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file or an upload that can be read more than once: unpacked if gzipped, and bounded. */
public final class InputFile {
  private static final int BUFFER = 1 << 16;
  private static final int SAMPLE_CHARACTERS = 1 << 17;

  private final String name;
  private final Part.Bytes bytes;
  private final ReadOptions options;
  private boolean showsPercents;
  private final @Nullable String sheet;

  /** Null until it is first read as text, since finding it takes a pass over the file. */
  private Encodings.@Nullable Decoded encoding;

  private @Nullable String sample;

  private InputFile(String name, Part.Bytes bytes, ReadOptions options, @Nullable String sheet) {
    this.sheet = sheet;
    this.name = name;
    this.bytes = bytes;
    this.options = options;
  }

  public static InputFile of(String name, Part.Bytes bytes, ReadOptions options)
      throws IOException {
    InputFile file = new InputFile(name, bytes, options, options.sheet());
    if (file.size() > options.limits().bytes()) {
      throw options.limits().tooLarge(name);
    }
    return file;
  }

  /** The sheet that the user names is one of the data's workbook, and not of this one. */
  public static InputFile ofSideTable(String name, byte[] held, ReadOptions options) {
    return new InputFile(name, Part.Bytes.of(held), options, null);
  }

  @Nullable String sheet() {
    return sheet;
  }

  public String name() {
    return name;
  }

  public ReadOptions options() {
    return options;
  }

  public Limits limits() {
    return options.limits();
  }

  /** A refusal that starts with the file's name. */
  public RefusedException refuse(String problemAndFix, Object... values) {
    return RefusedException.of("%s: %s", name, Text.format(problemAndFix, values));
  }

  public long size() throws IOException {
    try (SeekableByteChannel channel = bytes.channel()) {
      return channel.size();
    }
  }

  public boolean isGzipped() throws IOException {
    try (InputStream in = Channels.newInputStream(bytes.channel())) {
      return in.read() == 0x1f && in.read() == 0x8b;
    }
  }

  /** For a format that seeks, and so cannot be gzipped. The refusal calls the file {@code kind}. */
  public SeekableByteChannel channel(String kind) throws IOException {
    if (isGzipped()) {
      throw refuse("this is a gzipped %s. Unpack it first, as with gunzip.", kind);
    }
    return bytes.channel();
  }

  public InputStream open() throws IOException {
    boolean gzipped = isGzipped();
    InputStream raw = Channels.newInputStream(bytes.channel());
    try {
      return bounded(gzipped ? new GZIPInputStream(raw, BUFFER) : raw, name, limits());
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  byte[] head(int length) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(length);
    }
  }

  /** True if its first bytes are these characters, which are ASCII. */
  public boolean startsWith(String magic) throws IOException {
    return Arrays.equals(head(magic.length()), magic.getBytes(StandardCharsets.US_ASCII));
  }

  /** Empty unless it has been read as text. */
  public Optional<Encodings.Decoded> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** The text in the encoding that was given or found. A binary file is refused. */
  public BufferedReader text() throws IOException {
    encoding = encoding != null ? encoding : Encodings.detect(this);
    return text(encoding.charset());
  }

  /** Without a byte-order mark. */
  BufferedReader text(Charset charset) throws IOException {
    BufferedReader reader =
        new BufferedReader(
            new InputStreamReader(open(), charset.newDecoder()), charactersUpTo(BUFFER));
    try {
      reader.mark(1);
      if (reader.read() != '\uFEFF') {
        reader.reset();
      }
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  /**
   * The size of a buffer that a small file cannot fill. For one, clearing large buffers would take
   * longer than reading it.
   */
  int charactersUpTo(int most) throws IOException {
    return isGzipped() ? most : (int) Math.min(most, size() + 2);
  }

  /** The start of the text, in whole lines where there are several. */
  String sample() throws IOException {
    sample = sample != null ? sample : readSample();
    return sample;
  }

  private String readSample() throws IOException {
    try (Reader reader = text()) {
      CharBuffer buffer = CharBuffer.allocate(charactersUpTo(SAMPLE_CHARACTERS));
      while (buffer.hasRemaining()) {
        if (reader.read(buffer) < 0) {
          return buffer.flip().toString();
        }
      }
      String text = buffer.flip().toString();
      int lastBreak = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
      return lastBreak > text.length() / 2 ? text.substring(0, lastBreak) : text;
    }
  }

  /** Refuses the stream once it passes the size limit. */
  public static InputStream bounded(InputStream stream, String name, Limits limits) {
    return new FilterInputStream(stream) {
      private long count;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        Abandoned.check();
        int read = in.read(into, offset, length);
        count += Math.max(read, 0);
        if (count > limits.bytes()) {
          throw limits.tooLarge(name);
        }
        return read;
      }
    };
  }

  /** From now on, a workbook's cell that shows 20% is read as that text, and not as 0.2. */
  public InputFile showingPercents() {
    showsPercents = true;
    return this;
  }

  boolean showsPercents() {
    return showsPercents;
  }
}
