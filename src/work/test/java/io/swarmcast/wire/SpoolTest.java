package io.swarmcast.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.core.Scratch;
import io.swarmcast.core.ScratchFile;
import io.swarmcast.core.SharedValue;
import io.swarmcast.stats.Vectors;
import java.io.IOException;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class SpoolTest {
  record Model(double[] weights) implements SharedValue {}

  record Fit(int number, double[] values, Model shared, Model own) {}

  @Test
  void itemsComeBackFromTheDiskInAnyOrderAndAPartThatRecursIsHeldOnce() {
    Model shared = new Model(new double[50_000]);
    try (Scratch scratch = new Scratch()) {
      ScratchFile file = scratch.newFile();
      Spool<Fit> spool = new Spool<>(3_000, file);
      for (int turn = 0; turn < spool.size(); turn++) {
        int index = turn * 7 % spool.size();
        spool.put(
            index,
            new Fit(
                index,
                Vectors.filled(index % 300, index),
                shared,
                new Model(new double[] {index})));
      }
      assertThat(file.size()).isBetween(3_000_000L, 5_000_000L);
      for (int index = 1; index < spool.size(); index++) {
        Fit fit = spool.get(index);
        assertThat(fit.number).isEqualTo(index);
        assertThat(fit.values).isEqualTo(Vectors.filled(index % 300, index));
        assertThat(fit.own.weights).containsExactly(index);
        assertThat(fit.shared).isSameAs(shared);
      }
    }
  }

  @Test
  void aScratchFileStreamsWhatWasWrittenUntilItsJobEnds() throws IOException {
    byte[] bytes = new byte[3_000_001];
    new Random(1).nextBytes(bytes);
    Scratch scratch = new Scratch();
    ScratchFile file = scratch.newFile();
    file.write(bytes, 0, 100);
    file.write(bytes, 100, bytes.length - 100);
    assertThat(file.open().readAllBytes()).isEqualTo(bytes);
    scratch.close();
    assertThatThrownBy(() -> file.read(0, 1)).isInstanceOf(CancellationException.class);
  }
}
