package io.swarmcast.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files whose counts and sizes lie. Each once filled the heap, took minutes, or failed without a
 * word on why.
 */
@Timeout(60)
class DamagedFilesTest {
  private static byte[] unedited(byte[] file) {
    return ByteBuffer.allocate(16 + file.length).position(16).put(file).array();
  }

  private static String ofSheet(String cells) throws IOException {
    String parts =
        String.join(
            FuzzTarget.PART,
            "",
            "xl/workbook.xml\n<x:workbook xmlns:x='x' xmlns:r='r'><x:sheet name='a' r:id='1'/></x:workbook>",
            "xl/_rels/workbook.xml.rels\n<all><Relationship Id='1' Target='/xl/Sheet.xml'/></all>",
            "xl/sharedStrings.xml\n<sst><si><r><t>sa</t></r><r><t>les</t></r><rPh><t>x</t></rPh></si></sst>",
            "xl/sheet.xml\n<sheet><row><c t='s'><v>0</v></c></row><row><c><v>1</v></c></row><row>"
                + cells
                + "</row></sheet>");
    return FuzzTarget.outcome("xlsx", unedited(parts.getBytes(UTF_8)));
  }

  @Test
  void aWorkbooksIndexesAndLengthsAreNotTrusted() throws IOException {
    assertThat(ofSheet("<c><f>A2</f><v>2</v></c>")).isEqualTo("read");
    assertThat(ofSheet("<c><v>two</v></c>")).contains("row 3, column \"sales\"");
    assertThat(ofSheet("<c r='ZZZZZZ3'><v>2</v></c>")).contains("damaged");
    assertThat(ofSheet("<c t='s'><v>2000000000</v></c>")).contains("damaged");
    assertThat(ofSheet("<c>".repeat(1_000) + "</c>".repeat(1_000))).contains("damaged");
    assertThat(ofSheet("<c><v>" + "7".repeat(5_000_000) + "</v></c>")).contains("a cell is longer");
  }

  @ParameterizedTest
  @ValueSource(strings = {"days-none", "days-delta", "days-page-v2"})
  void aHugeCountAnywhereInAParquetFileAllocatesLittle(String name) throws IOException {
    byte[] input =
        unedited(
            Files.readAllBytes(
                Path.of("src/connectors/test/resources/parquet", name + ".parquet")));
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int place = 0; place < 900; place++) {
      ByteBuffer.wrap(input).putInt(place << 8 | 0x7f);
      long before = threads.getCurrentThreadAllocatedBytes();
      FuzzTarget.outcome("parquet", input);
      assertThat(threads.getCurrentThreadAllocatedBytes() - before)
          .as("at byte %d", place)
          .isLessThan(100L << 20);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"series\":[null,",
        "\"horizon\":2000000000",
        "\"method\":null",
        "\"step\":0",
        "\"seasons\":[90000000,"
      })
  void aModelWithAnImpossiblePartIsRefused(String part) throws IOException {
    String model =
        Files.readString(Path.of("src/system-tests/test/resources/model-v3/months.json"));
    String changed =
        model.replaceFirst(part.substring(0, part.indexOf(':')) + ":(\\[|[^,]*)", part);
    assertThat(FuzzTarget.outcome("model", unedited(model.getBytes(UTF_8)))).isEqualTo("read");
    assertThat(FuzzTarget.outcome("model", unedited(changed.getBytes(UTF_8))))
        .contains("this model is damaged");
  }

  @Test
  void aModelWhoseTreeHasALoopIsRefused() throws IOException {
    String model = Files.readString(Path.of("src/system-tests/test/resources/model-v2/auto.json"));
    String looping = model.replace("\"trees\":[[-1.0,", "\"trees\":[[1.0,");
    assertThat(looping).isNotEqualTo(model);
    assertThat(FuzzTarget.outcome("model", unedited(looping.getBytes(UTF_8))))
        .contains("this model is damaged");
  }
}
