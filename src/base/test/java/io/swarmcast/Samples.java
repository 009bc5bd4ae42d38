package io.swarmcast;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded data for tests and benchmarks. */
public final class Samples {
  private Samples() {}

  /** Inputs and targets, by row. */
  public record Rows(double[][] inputs, double[][] targets) {}

  /** Noisy, smooth and nonlinear targets of Gaussian inputs. */
  public static Rows rows(int rows, int inputs, int outputs, long seed) {
    Rng rng = new Seed(seed).rng();
    double[][] x = new double[rows][inputs];
    double[][] y = new double[rows][outputs];
    for (int row = 0; row < rows; row++) {
      Arrays.setAll(x[row], i -> rng.gaussian());
      for (int o = 0; o < outputs; o++) {
        y[row][o] =
            StrictMath.sin(x[row][o % inputs])
                + 0.3 * x[row][(o + 1) % inputs] * x[row][0]
                + 0.1 * rng.gaussian();
      }
    }
    return new Rows(x, y);
  }

  /** A slow rise, a wave of amplitude 20 and noise of spread 2, around 100. */
  public static double[] seasonal(int length, int period, long seed) {
    Rng rng = new Seed(seed).rng();
    return IntStream.range(0, length)
        .mapToDouble(
            t -> 100 + 0.1 * t + 20 * StrictMath.sin(2 * Math.PI * t / period) + 2 * rng.gaussian())
        .toArray();
  }

  public static double[] noise(int length, long seed) {
    Rng rng = new Seed(seed).rng();
    return DoubleStream.generate(rng::gaussian).limit(length).toArray();
  }

  /** Box and Jenkins' 144 months. */
  public static double[] airPassengers() {
    try (Stream<String> lines = Files.lines(Path.of("datasets/air-passengers.csv"))) {
      return lines
          .skip(1)
          .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Series monthly(String id, double... values) {
    return Series.of(id, LocalDate.of(2010, 1, 1), "monthly", values);
  }
}
