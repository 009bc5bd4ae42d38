package io.swarmcast.io.location;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        "jdbc:postgresql://db:5432/shop?user=a@b&password=s3cret|jdbc:postgresql://db:5432/shop",
        "jdbc:mysql://me:12345/s3cret@db/shop|jdbc:mysql://db/shop",
        "jdbc:sqlserver://db;user=me;password={s3;cret}|jdbc:sqlserver://db",
        "jdbc:oracle:thin:me/s3cret@db:1521/shop|jdbc:oracle:thin:me/***@db:1521/shop",
        " jdbc:postgresql://db/shop?password=s3cret| jdbc:postgresql://db/shop?password=***",
        "host=db password=s3cret|host=db password=***",
        "lake/token=7/|lake/token=7",
        "s3://lake/a?b/|s3://lake/a?b"
      })
  void itsNameShowsNoPassword(String address, String name) {
    assertThat(Location.of(address)).hasToString(name);
  }

  @Test
  void namesAreOrderedWithTheirDigitsAsNumbers() {
    List<String> ordered =
        List.of(
            "a/z",
            "a b/a",
            "month=2/part-1",
            "month=02/part-9",
            "month=2/part-10",
            "month=10/part-0");
    List<String> shuffled = new ArrayList<>(ordered);
    Collections.reverse(shuffled);
    shuffled.sort(PartNames::compare);
    assertThat(shuffled).isEqualTo(ordered);
  }
}
