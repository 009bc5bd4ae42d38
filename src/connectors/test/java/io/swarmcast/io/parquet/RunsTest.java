package io.swarmcast.io.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.junit.jupiter.api.Test;

class RunsTest {
  @Test
  void itGivesBackWhatTheLibraryEncodesAtAnyWidthAndInAnySteps() throws IOException {
    Random random = new Random(1);
    for (int width = 0; width <= 31; width++) {
      int[] numbers = new int[2_000];
      RunLengthBitPackingHybridEncoder encoder =
          new RunLengthBitPackingHybridEncoder(width, 64, 1 << 14, new HeapByteBufferAllocator());
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] =
            i > 0 && i / 50 % 2 == 0
                ? numbers[i - 1]
                : (int) (random.nextLong() & ((1L << width) - 1));
        encoder.writeInt(numbers[i]);
      }
      ByteArrayOutputStream encoded = new ByteArrayOutputStream();
      encoder.toBytes().writeAllTo(encoded);
      Runs runs = new Runs(ByteBuffer.wrap(encoded.toByteArray()), width);
      for (int from = 0, count; from < numbers.length; from += count) {
        count = Math.min(numbers.length - from, 1 + random.nextInt(90));
        assertThat(runs.next(count))
            .as("width %d", width)
            .isEqualTo(Arrays.copyOfRange(numbers, from, from + count));
      }
      assertThatThrownBy(() -> runs.next(9)).hasMessageContaining("less than it declares");
    }
  }
}
