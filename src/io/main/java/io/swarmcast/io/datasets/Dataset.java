package io.swarmcast.io.datasets;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The benchmarks that {@code datasets get} knows. */
public enum Dataset {
  LOGISTIC("20 series of the logistic map, generated; horizon 18"),
  MACKEY_GLASS("20 Mackey-Glass series, generated; horizon 18"),
  NN3("111 monthly business series of the NN3 competition (Crone), downloaded; horizon 18"),
  NN5("111 daily cash-machine series of the NN5 competition (Crone), downloaded; horizon 56");

  /** The SHA-256 of each file, by name. */
  private static final Map<String, String> NN3_FILES =
      Map.of(
          "NN3-Final-Dataset-part1.csv",
          "8fb1a19f897dcc3abf1227cd414ced5f7caeecdc407a9f5b9c8f73ba8f5eed31",
          "NN3-Final-Dataset-part2.csv",
          "4edda9359b0e890c9251f177d82f872c54249b9ab5b925f8dada6f8d1e9ce415");

  private static final Map<String, String> NN5_FILES =
      Map.of(
          "NN5-Final-Dataset.csv",
          "a71b9c8e5fb6d1f202f0996987d53e58bab983ea2c342a35239cbe5d6a2faa80");

  private final String description;

  Dataset(String description) {
    this.description = description;
  }

  public static Dataset named(String name) {
    List<String> names = Stream.of(values()).map(Dataset::title).toList();
    if (!names.contains(name)) {
      throw RefusedException.of(
          "there is no data set %s. Did you mean %s? The sets are %s.",
          Text.quote(name), Text.nearest(name, names), String.join(", ", names));
    }
    return values()[names.indexOf(name)];
  }

  public String title() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String description() {
    return description;
  }

  public List<Series> load(Settings settings) throws IOException {
    return switch (this) {
      case LOGISTIC -> ChaoticSeries.logistic();
      case MACKEY_GLASS -> ChaoticSeries.mackeyGlass();

      case NN3 -> download(settings, NN3_FILES).stream().map(Dataset::fromJanuary1990).toList();
      case NN5 -> download(settings, NN5_FILES);
    };
  }

  /** The files have no dates. Nominal ones carry the frequency, and with it the season. */
  private static Series fromJanuary1990(Series series) {
    String id = series.id().replace('_', '-');
    return Series.of(id, LocalDate.of(1990, 1, 1), "monthly", series.values());
  }

  private static List<Series> download(Settings settings, Map<String, String> files)
      throws IOException {
    List<Series> all = new ArrayList<>();
    for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
      byte[] bytes = Downloads.from(settings).get(file.getKey(), file.getValue());
      all.addAll(new SeriesReader(Settings.defaults()).read(bytes, file.getKey()).series());
    }
    return all;
  }
}
