package io.swarmcast.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.job.PredictRequest;
import io.swarmcast.job.SavedModel;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.DirectRunner;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * What {@code benchmarks/fuzz} gives to Jazzer. Each input must end in a reading or a refusal. The
 * property {@code reader} picks parquet, snapshot, xlsx, time or model.
 */
public final class FuzzTarget {
  /** Stands before each part's name in an unpacked workbook, and a line feed after it. */
  static final String PART = "\n@@@";

  private static final Settings SMALL =
      Settings.defaults().with("limits.rows", 20_000).with("limits.megabytes", 20);

  private static final int EDIT_BYTES = 16;
  private static final Pattern COVARIATE =
      Pattern.compile("\\{\"name\":\"(\\w+)\",\"role\":\"(\\w+)\"}");
  private static final Pattern XML_VALUE = Pattern.compile("(?<==\")[^\"]*+|(?<=>)[^<\n]++");
  private static final Pattern JSON_VALUE =
      Pattern.compile("(?<=:)(-?[\\d.E-]++|\"[^\"]*+\"|\\[[^]\\[{]*+]|\\{[^{}]*+})");
  private static final List<String> ODD_VALUES =
      List.of(
          "null",
          "0",
          "-1",
          "2000000000",
          "90000000",
          "[]",
          "[null]",
          "[2000000000]",
          "\"\"",
          "1e308",
          "\"NaN\"",
          "[0,0,0]",
          "s",
          "ZZZZZZ9",
          "[h]:mm");

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    outcome(System.getProperty("reader"), input);
  }

  /** "read", or the refusal. */
  static String outcome(String reader, byte[] input) throws IOException {
    try {
      switch (reader) {
        case "parquet", "snapshot" -> read(overwritten(input), SMALL);
        case "xlsx" -> read(packed(edited(input, XML_VALUE)), SMALL);
        case "time" -> text(new String(input, UTF_8));
        default -> model(edited(input, JSON_VALUE));
      }
      return "read";
    } catch (RefusedException refusal) {
      return refusal.getMessage();
    }
  }

  private static void read(byte[] bytes, Settings settings) {
    for (Series series : new SeriesReader(settings).read(bytes, "f").series()) {
      Objects.requireNonNull(series.timeline().label(series.length()));
    }
  }

  /** A file, and then any settings, as in reading-cases.txt. */
  private static void text(String call) {
    String[] parts = call.split(" --set input\\.", -1);
    Settings settings = SMALL;
    for (int part = 1; part < parts.length; part++) {
      String[] setting = parts[part].split("=", 2);
      settings = settings.with("input." + setting[0], setting[setting.length - 1]);
    }
    read(parts[0].replace('~', '\n').replace("<T>", "\t").getBytes(UTF_8), settings);
  }

  /** A changed archive seldom unpacks, so most inputs are the parts themselves. */
  private static byte[] packed(byte[] input) throws IOException {
    String text = new String(input, ISO_8859_1);
    if (text.startsWith("PK")) {
      return input;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Set<String> names = new HashSet<>();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(0);
      for (String part : text.split(PART, -1)) {
        String[] named = part.split("\n", 2);
        if (named.length == 2 && named[0].length() < 200 && names.add(named[0])) {
          out.putNextEntry(new ZipEntry(named[0]));
          out.write(named[1].getBytes(ISO_8859_1));
        }
      }
    }
    return bytes.toByteArray();
  }

  /** Where one of an input's edits falls, and which of several it is. */
  private record Edit(int place, int choice) {}

  /**
   * Bytes that are changed blindly seldom get past a format's first check. So an input starts with
   * four edits of four bytes to the file that follows; zeros are no edit.
   */
  private static List<Edit> editsOf(byte[] input) {
    ByteBuffer head = ByteBuffer.wrap(Arrays.copyOf(input, EDIT_BYTES));
    return IntStream.generate(head::getInt)
        .limit(EDIT_BYTES / 4)
        .filter(bits -> bits != 0)
        .mapToObj(bits -> new Edit(bits >>> 8, bits & 0xff))
        .toList();
  }

  private static byte[] fileOf(byte[] input) {
    return Arrays.copyOfRange(input, Math.min(EDIT_BYTES, input.length), input.length);
  }

  /** Each edit replaces a whole value. */
  private static byte[] edited(byte[] input, Pattern value) {
    StringBuilder text = new StringBuilder(new String(fileOf(input), ISO_8859_1));
    for (Edit edit : editsOf(input)) {
      List<MatchResult> values = value.matcher(text).results().toList();
      if (!values.isEmpty()) {
        MatchResult found = values.get(edit.place % values.size());
        text.replace(found.start(), found.end(), ODD_VALUES.get(edit.choice % ODD_VALUES.size()));
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  /** Each edit sets a byte, or writes a huge count, and keeps every offset. */
  private static byte[] overwritten(byte[] input) {
    byte[] file = fileOf(input);
    for (Edit edit : file.length > 4 ? editsOf(input) : List.<Edit>of()) {
      byte[] bytes =
          edit.choice % 4 == 3
              ? new byte[] {-1, -1, -1, (byte) (edit.choice >> 1)}
              : new byte[] {(byte) edit.choice};
      System.arraycopy(bytes, 0, file, edit.place % (file.length - 4), bytes.length);
    }
    return file;
  }

  /** A model that is read must also predict, or fail its series, within the caps. */
  private static void model(byte[] input) throws IOException {
    Path file = Files.write(Files.createTempFile("swarmcast-fuzz", ".json"), input);
    try {
      SavedModel model = SavedModel.read(file);
      Series history = Series.of(model.ids().stream().findFirst().orElse("a"), wave(200, 12));
      var unused =
          DirectRunner.run(
              PredictRequest.of(model, List.of(likeItsTraining(history, input)))
                  .with("level", 80)
                  .workflow());

    } finally {
      Files.delete(file);
    }
  }

  private static Series likeItsTraining(Series bare, byte[] model) {
    Matcher frequency =
        Pattern.compile("\"frequency\":\"(monthly|daily|hourly)\"")
            .matcher(new String(model, ISO_8859_1));
    Series series =
        frequency.find()
            ? Series.of(bare.id(), LocalDate.of(2020, 1, 1), frequency.group(1), bare.values())
            : bare;
    for (MatchResult column : COVARIATE.matcher(new String(model, ISO_8859_1)).results().toList()) {
      series =
          switch (column.group(2)) {
            case "KNOWN" -> series.withKnown(column.group(1), wave(bare.length() + 100, 5));
            case "PAST" -> series.withPast(column.group(1), wave(bare.length(), 5));
            default -> series.withStatic(column.group(1), "north");
          };
    }
    return series;
  }

  private static double[] wave(int length, int period) {
    return Vectors.of(length, t -> 50 + t % period + t % 11);
  }
}
