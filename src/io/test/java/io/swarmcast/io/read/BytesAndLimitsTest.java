package io.swarmcast.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BytesAndLimitsTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8,true,東京",
    "UTF-16LE,true,Zürich",
    "UTF-16BE,true,Zürich",
    "UTF-16LE,false,Zürich",
    "UTF-16BE,false,Zürich",
    "UTF-32LE,true,Zürich",
    "windows-1252,false,Crème brûlée €",
    "windows-1252,false,São João",
    "windows-1250,false,Łódź Śląska",
    "windows-1250,false,Plzeň Šťastný",
    "windows-1251,false,Москва",
    "Shift_JIS,false,大阪支店の売上",
    "Shift_JIS,false,ソフト",
    "Shift_JIS,false,東京",
    "GBK,false,上海门店销量",
    "GBK,false,北京",
    "Big5,false,臺北門市銷售",
    "Big5,false,高雄",
    "EUC-KR,false,부산지점 매출",
    "EUC-KR,false,서울",
    "windows-1251,false,ОМСК",
    "windows-1253,false,Αθήνα και Θεσσαλονίκη",
    "windows-1254,false,Eskişehir Iğdır"
  })
  void idsSurviveTheirEncoding(String encoding, boolean marked, String id) {
    String text = (marked ? "\uFEFF" : "") + "unique_id,ds,y\r" + id + ",1,5\r\n" + id + ",2,6\n";
    assertThat(Readings.describe(Readings.read(text.getBytes(Charset.forName(encoding)))))
        .isEqualTo(id + " 1: 5 6 > 3");
  }

  @Test
  void aGuessedCodePageIsSaidAndCanBeOverruled() {
    byte[] bytes = "unique_id,ds,y\n東京,1,5\n".getBytes(Charset.forName("Shift_JIS"));
    assertThat(Readings.read(bytes, "input.encoding=shift_jis").series().get(0).id())
        .isEqualTo("東京");
    assertThat(Readings.read("id,ds,y\nCafé,1,5\n".getBytes(StandardCharsets.ISO_8859_1)).notes())
        .singleElement()
        .asString()
        .contains("windows-1252", "--encoding");
    assertThatThrownBy(() -> Readings.read(bytes, "input.encoding=utf-8"))
        .hasMessageContaining("not UTF-8");
  }

  @Test
  void anIdThatNoCodePageExplainsIsRefused() {
    assertThatThrownBy(() -> Readings.read("id,ds,y\n亞洲與歐洲,1,5\n".getBytes(Charset.forName("GBK"))))
        .hasMessageContainingAll("--encoding", "gbk");
    byte[] strayByte = "id,ds,y,note\nMünchen-Süd,1,5,?\n".getBytes(UTF_8);
    strayByte[strayByte.length - 2] = (byte) 0xe9;
    assertThatThrownBy(() -> Readings.read(strayByte)).hasMessageContaining("not all UTF-8");
  }

  @Test
  void eachSkippedLineHasItsReason() {
    assertThat(
            Readings.read(
                    "My sales~~month,units~,pieces~2020-01,5~month,units~2020-02,6~Total,11~Source: us")
                .skipped())
        .extracting(line -> line.line() + " " + line.reason())
        .containsExactly(
            "1 a title above the data",
            "4 a further header row",
            "6 the header again",
            "8 a footer below the data",
            "9 a footer below the data");
  }

  static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      workbook.newWorksheet("Cover").value(0, 0, "Quarterly figures");
      for (String name : List.of("North", "South")) {
        Worksheet sheet = workbook.newWorksheet(name);
        sheet.value(2, 1, "When");
        sheet.value(2, 2, name);
        for (int month = 1; month <= 4; month++) {
          sheet.value(2 + month, 1, YearMonth.of(2020, month).atEndOfMonth());
          sheet.style(2 + month, 1).format("[$-409]mmm\\ yy").set();
          sheet.value(2 + month, 2, month + 0.125);
          sheet.style(2 + month, 2).format("#,##0.0 \"days\"").set();
        }
      }
    }
    return bytes.toByteArray();
  }

  static byte[] edited(byte[] workbook, UnaryOperator<String> edit) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Path file = Files.write(Files.createTempFile("swarmcast-test", ".xlsx"), workbook);
    try (ZipFile in = new ZipFile(file.toFile());
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry : in.stream().toList()) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            edit.apply(new String(in.getInputStream(entry).readAllBytes(), UTF_8)).getBytes(UTF_8));
      }
    } finally {
      Files.delete(file);
    }
    return bytes.toByteArray();
  }

  @Test
  void aWorkbooksLastInstantsStayInTheirDaysAndItsInexactHoursOnTheHour() throws IOException {
    Map<String, String> firstTimes =
        Map.of("99999999999", "2020-01-31T23:59:59", "3333333333", "2020-01-31T08:00:00");
    for (Map.Entry<String, String> fraction : firstTimes.entrySet()) {
      byte[] file =
          edited(
              workbook(),
              xml ->
                  xml.replaceAll(
                      "<v>(43\\d{3})(\\.0)?</v>", "<v>$1." + fraction.getKey() + "</v>"));
      assertThat(Readings.read(file).series().get(0).timeline().label(0))
          .isEqualTo(fraction.getValue());
    }
  }

  @Test
  void aWorkbookIsReadFromItsFirstSheetWithDataOrTheOneNamed() throws IOException {
    assertThat(Readings.describe(Readings.read(workbook())))
        .isEqualTo("North 2020-01-31: 1.125 2.125 3.125 4.125 > 2020-05-31");
    assertThat(Readings.read(workbook(), "input.sheet=south").series().get(0).id())
        .isEqualTo("South");
    assertThatThrownBy(() -> Readings.read(workbook(), "input.sheet=West"))
        .hasMessageContainingAll("\"West\"", "\"North\", \"South\"");
  }

  @Test
  void bothDateSystemsAndCachedFormulasAreRead() throws IOException {
    byte[] from1904 =
        edited(workbook(), xml -> xml.replace("date1904=\"false\"", "date1904=\"1\""));
    assertThat(Readings.read(from1904, "input.frequency=daily").series().get(0).timeline().label(0))
        .isEqualTo("2024-02-01");
    assertThat(
            Readings.read(
                    edited(workbook(), xml -> xml.replace("<v>2.125</v>", "<f>C4*8</f><v>9</v>")))
                .series()
                .get(0)
                .value(1))
        .isEqualTo(9);
    assertThatThrownBy(
            () ->
                Readings.read(
                    edited(workbook(), xml -> xml.replace("<v>2.125</v>", "<f>C4*8</f>"))))
        .hasMessageContainingAll("C5", "no stored value");
  }

  @Test
  void isoCellsAndAFormulasEmptyTextAreRead() throws IOException {
    byte[] mixed =
        edited(
            workbook(),
            xml ->
                xml.replaceAll(
                        "<c r=\"C5\".*?</c>", "<c r=\"C5\" t=\"str\"><f>IF(1,\"\")</f><v/></c>")
                    .replaceAll(
                        "<c r=\"B4\".*?</c>",
                        "<c r=\"B4\" t=\"d\"><v>2020-01-31T00:00:00</v></c>"));
    assertThat(Readings.describe(Readings.read(mixed)))
        .isEqualTo("North 2020-01-31: 1.125 _ 3.125 4.125 > 2020-05-31");
  }

  @Test
  void aSheetOfNotesWithNumbersIsPassedOverAndDurationsAreHours() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      Worksheet notes = workbook.newWorksheet("Tables");
      Worksheet data = workbook.newWorksheet("1");
      data.value(0, 0, "day");
      data.value(0, 1, "worked");
      for (int row = 1; row <= 4; row++) {
        notes.value(row, 0, "Hours worked, part " + row);
        notes.value(row, 1, 3 * row);
        data.value(row, 0, LocalDate.of(2020, 1, row).toString());
        data.value(row, 1, row * 7.5 / 24);
        data.style(row, 1).format("[h]:mm").set();
      }
    }
    assertThat(Readings.describe(Readings.read(bytes.toByteArray())))
        .isEqualTo("worked 2020-01-01: 7.5 15 22.5 30 > 2020-01-05");
  }

  @Test
  void otherKindsOfFileAreNamed() {
    assertThatThrownBy(() -> Readings.read(HexFormat.of().parseHex("d0cf11e0a1b11ae10000")))
        .hasMessageContaining(".xls");
    assertThatThrownBy(
            () ->
                Readings.read(
                    HexFormat.of().parseHex("89504e470d0a1a0a0000000d494844520000000100000001")))
        .hasMessageContaining("binary");
    assertThatThrownBy(
            () ->
                Readings.read(
                    Arrays.copyOf(Readings.gzip("ds,y\n1,2\n".repeat(500).getBytes(UTF_8)), 30)))
        .hasMessageContaining("gzip data is damaged");
  }

  @Test
  void eachLimitIsRefusedWithItsSetting() throws IOException {
    byte[] large = Readings.gzip("1,2\n".repeat(300_000).getBytes(UTF_8));
    assertThatThrownBy(() -> Readings.read(large, "limits.megabytes=1"))
        .hasMessageContaining("limits.megabytes");
    assertThatThrownBy(
            () ->
                Readings.read(
                    edited(workbook(), xml -> xml + " ".repeat(400_000)), "limits.megabytes=1"))
        .hasMessageContaining("limits.megabytes");
    assertThatThrownBy(() -> Readings.read(large, "limits.rows=1000"))
        .hasMessageContaining("limits.rows");
    assertThatThrownBy(() -> Readings.read("ds,y~1," + "9".repeat(40_000)))
        .hasMessageContainingAll("line 2", "limits.cell-length");
    assertThatThrownBy(() -> Readings.read("ds,a,b,c~1,4,5,6", "limits.series=2"))
        .hasMessageContaining("limits.series");
    assertThatThrownBy(() -> Readings.read("ds,y~1900-01-01,1~2100-01-01,2", "input.frequency=1s"))
        .hasMessageContaining("limits.length");
  }
}
