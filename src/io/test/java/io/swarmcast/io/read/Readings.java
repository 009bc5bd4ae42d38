package io.swarmcast.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.zip.GZIPOutputStream;

/** Reads text or bytes as a file. */
final class Readings {
  private Readings() {}

  /** {@code settings} are pairs such as {@code input.decimal=comma}. */
  static Reading read(byte[] bytes, String... settings) {
    Settings all = Settings.defaults();
    for (String setting : settings) {
      all =
          all.with(
              setting.substring(0, setting.indexOf('=')),
              setting.substring(setting.indexOf('=') + 1));
    }
    return new SeriesReader(all).read(new ByteArrayInputStream(bytes), "f");
  }

  /** A tilde stands for a line end, and {@code <T>} for a tab. */
  static Reading read(String text, String... settings) {
    return read(text.replace('~', '\n').replace("<T>", "\t").getBytes(UTF_8), settings);
  }

  /** Each series as "id first-time: values > next-time". */
  static String describe(Reading reading) {
    return reading.series().stream()
        .map(
            series ->
                series.id()
                    + " "
                    + series.timeline().label(0)
                    + ": "
                    + DoubleStream.of(series.values())
                        .mapToObj(value -> Double.isNaN(value) ? "_" : Decimals.exact(value))
                        .collect(Collectors.joining(" "))
                    + " > "
                    + series.timeline().label(series.length()))
        .collect(Collectors.joining(" & "));
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
