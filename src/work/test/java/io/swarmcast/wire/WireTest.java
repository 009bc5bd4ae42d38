package io.swarmcast.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.core.SharedValue;
import io.swarmcast.search.Segment;
import io.swarmcast.stats.Measure;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class WireTest {
  record Part(double[][] rows) implements SharedValue {}

  record Everything(
      long whole,
      Long boxed,
      int small,
      double real,
      boolean flag,
      String text,
      String none,
      Measure measure,
      int[] ints,
      List<Optional<Segment>> list,
      Map<String, Integer> map,
      Part first,
      Part second) {}

  private static final Part PART =
      new Part(new double[][] {{Double.NaN, -0.0, Double.MIN_VALUE, Double.NEGATIVE_INFINITY}, {}});
  private static final Everything ALL =
      new Everything(
          Long.MIN_VALUE,
          3L,
          -7,
          0.1,
          true,
          "é\u0000😀",
          null,
          Measure.MASE,
          new int[] {1, -1},
          List.of(Optional.empty(), Optional.of(new Segment(1, 2))),
          Map.of("a", 1, "b", 2),
          PART,
          PART);

  @Test
  void everyFormComesBackToTheBit() {
    assertThat(Wire.decode(Wire.encode(ALL)))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(ALL);
  }

  record Former(int low, int high) {}

  record Turned(int high, int low) {}

  record Longer(int low, long high) {}

  record Twinly(int low, int high) {}

  private static byte[] asIfWrittenBy(String record) {
    return new String(Wire.encode(new Former(1, 2)), StandardCharsets.ISO_8859_1)
        .replace("Former", record)
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  @Test
  void aRecordWhoseFieldsHaveChangedIsNotMisread() {
    assertThat(Wire.decode(asIfWrittenBy("Twinly"))).isEqualTo(new Twinly(1, 2));
    for (Class<?> changed : List.of(Turned.class, Longer.class)) {
      assertThatThrownBy(() -> Wire.decode(asIfWrittenBy(changed.getSimpleName())))
          .hasMessageContaining("had other fields");
    }
  }

  @Test
  void anEnvelopeIsPassedOnAsItCameAndReadOnlyWhenOpened() {
    byte[] sent = Wire.encode(List.of(Envelope.of(new Former(1, 2))));
    List<?> arrived = (List<?>) Wire.decode(sent);
    assertThat(Wire.encode(arrived)).isEqualTo(sent);
    assertThat(((Envelope<?>) arrived.get(0)).open()).isEqualTo(new Former(1, 2));
    assertThat(Wire.encode(arrived)).isEqualTo(sent);

    byte[] changed = Wire.encode(Envelope.arrived(asIfWrittenBy("Turned")));
    Envelope<?> unread = (Envelope<?>) Wire.decode(changed);
    assertThatThrownBy(unread::open).hasMessageContaining("had other fields");
    assertThatThrownBy(() -> Wire.decodeWhole(changed, number -> null))
        .hasMessageContaining("had other fields");
  }

  @Test
  void aSharedPartIsOnlyReferredTo() {
    byte[] bytes = Wire.encode(ALL, part -> 5, null);
    assertThat(
            ((Everything) Wire.decode(bytes, number -> number == 5 ? PART : null, null)).second())
        .isSameAs(PART);
    assertThatThrownBy(() -> Wire.decode(bytes)).hasMessageContaining("part is missing");
  }

  @Test
  void nothingButOurOwnRecordsIsWrittenOrMade() {
    assertThatThrownBy(() -> Wire.encode(List.of(new File("x"))))
        .hasMessageContaining("java.io.File");
    byte[] forged =
        new String(Wire.encode(new Segment(0, 1)), StandardCharsets.ISO_8859_1)
            .replace("search.Segment", "core.WholeFile")
            .getBytes(StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> Wire.decode(forged)).hasMessageContaining("only Swarmcast's records");
  }
}
