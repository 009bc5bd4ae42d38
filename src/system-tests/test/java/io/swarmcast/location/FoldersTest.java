package io.swarmcast.location;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.ResultWriter;
import io.swarmcast.cli.Cli;
import io.swarmcast.core.Settings;
import io.swarmcast.io.location.Destination;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class FoldersTest {
  @TempDir Path folder;

  private static Cli forecast(Object... arguments) {
    return Calls.forecast(Map.of(), arguments);
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void aHiveFolderAndItsFilesGiveTheBytesOfOneFile() throws IOException {
    Path lake = Calls.write(folder.resolve("lake"), Calls.partitions(Calls.CSV));
    assertThat(forecast(lake).succeeded()).isEqualTo(Calls.EXPECTED);
    assertThat(
            forecast(
                    lake.resolve("unique_id=s0"),
                    lake.resolve("unique_id=s1/part-0.csv"),
                    lake.resolve("unique_id=s2"))
                .succeeded())
        .isEqualTo(Calls.EXPECTED);
    forecast(lake, "--save-model", folder.resolve("model")).succeeded();
    assertThat(Cli.run("predict", folder.resolve("model"), lake, "--level", 80).succeeded())
        .isEqualTo(Calls.EXPECTED);
  }

  @Test
  void aFolderOfParquetIsReplacedByEachRun() throws IOException {
    Path sales = Files.writeString(folder.resolve("sales.csv"), Calls.CSV);
    Path ahead = folder.resolve("out/ahead");
    forecast(sales, "--horizon", 9, "--output", ahead + "/").succeeded();
    Path abandoned = Files.createFile(ahead.resolve(".swarmcast-1.tmp"));
    Files.setLastModifiedTime(abandoned, FileTime.fromMillis(0));
    forecast(sales, "--output", ahead + "/").succeeded();
    forecast(sales, "--output", folder.resolve("one.parquet")).succeeded();
    assertThat(names(ahead)).containsExactly("_SUCCESS", Destination.PART);
    assertThat(ahead.resolve(Destination.PART))
        .hasSameBinaryContentAs(folder.resolve("one.parquet"));
  }

  @Test
  void theJavaApiReadsAndWritesTheSame() throws IOException {
    Path lake = Calls.write(folder.resolve("lake"), Calls.partitions(Calls.CSV));
    ForecastResult result =
        ForecastRequest.of(new SeriesReader(Settings.defaults()).read(lake).series(), 4)
            .withLevels(80)
            .run();
    ResultWriter.write(result, Location.of(folder.resolve("ahead.csv")));
    assertThat(folder.resolve("ahead.csv")).hasContent(Calls.EXPECTED);
    Location table = Location.of("jdbc:sqlite:" + folder.resolve("plan.db")).withTable("plan");
    ResultWriter.write(result, table);
    Settings ofForecasts = Settings.defaults().with("input.value-column", "forecast");
    assertThat(new SeriesReader(ofForecasts).readFrom(table).series().get(2).values())
        .isEqualTo(result.forecast("s2").values());
  }

  @Test
  void badPlacesAreRefusedAndNothingIsWritten() throws IOException {
    Path lake = Calls.write(folder.resolve("lake"), Calls.partitions(Calls.CSV));
    Path others = Calls.write(folder.resolve("others"), Map.of("part-0.parquet", "theirs"));
    String ahead = folder.resolve("ahead") + "/";
    forecast(lake, "--output", others + "/").failedWith(2, "holds \"part-0.parquet\"");
    forecast(lake, "--output", lake + "/ahead/").failedWith(2, "inside the input");
    forecast(lake, "--output", lake + "/ahead.csv").failedWith(2, "inside the input");
    forecast(lake, "--output", others).failedWith(2, "end it in a slash");
    forecast(Calls.write(folder.resolve("empty"), Map.of("_SUCCESS", "")), "--output", ahead)
        .failedWith(2, "there are no files");
    forecast(lake, others, "--output", ahead).failedWith(2, "others/part-0.parquet", "cut short");
    forecast(lake, "--level", 80, 95).failedWith(2, "95: there is no such file", "commas");
    forecast(lake, "--query", "SELECT 1").failedWith(2, "--query is for a database");
    forecast("postgresql://me:s3cret@host/db")
        .failedWith(2, "postgresql://host/db: this kind of address");
    assertThat(forecast(lake, "--future", "jdbc:x://host?password=s3cret").err())
        .contains("no address")
        .doesNotContain("s3cret");
    assertThat(names(folder)).containsExactly("empty", "lake", "others");
    assertThat(names(others)).containsExactly("part-0.parquet");
  }

  @Test
  void aKilledWriterLeavesTheEarlierResult() throws IOException {
    Path ahead = folder.resolve("ahead");
    Cli.run(Calls.large(folder, 3, 1, "--output", ahead + "/")).succeeded();
    byte[] earlier = Files.readAllBytes(ahead.resolve(Destination.PART));
    try (Background writer =
        Background.start(Calls.large(folder, 1_000, 2, "--output", ahead + "/"))) {
      Await.until(
          () ->
              !writer.isAlive()
                  || names(ahead).stream()
                      .anyMatch(
                          name ->
                              name.endsWith(".tmp") && ahead.resolve(name).toFile().length() > 0));
      assertThat(writer.isAlive()).as(writer.log()).isTrue();
    }
    assertThat(names(ahead))
        .filteredOn(name -> !name.startsWith("."))
        .containsExactly("_SUCCESS", Destination.PART);
    assertThat(ahead.resolve(Destination.PART)).hasBinaryContent(earlier);
  }
}
