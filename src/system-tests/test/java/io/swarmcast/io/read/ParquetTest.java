package io.swarmcast.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.report.Export;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParquetTest {
  @ParameterizedTest
  @EnumSource(Export.class)
  void whatIsWrittenReadsBackWithIdsAsText(Export format) throws IOException {
    String csv =
        "unique_id,ds,y\n007,2020-01-31,0.1\n007,2020-02-29,\n007,2020-03-31,1.0E-9\n'=1+1,2020-01-31,5\n'=1+1,2020-02-29,-6\n";
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    format.write(() -> new ByteArrayInputStream(csv.getBytes(UTF_8)), bytes);
    assertThat(Readings.describe(Readings.read(bytes.toByteArray())))
        .isEqualTo(
            "007 2020-01-31: 0.1 _ 1.0E-9 > 2020-04-30 & =1+1 2020-01-31: 5 -6 > 2020-03-31");
  }
}
