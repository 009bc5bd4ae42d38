package io.swarmcast.learn;

import io.swarmcast.Samples;

/** {@link Samples#rows} as a learner takes them. */
public final class SampleExamples {
  private SampleExamples() {}

  public static Examples of(int rows, int inputs, int outputs, long seed) {
    Samples.Rows drawn = Samples.rows(rows, inputs, outputs, seed);
    return new Examples(drawn.inputs(), drawn.targets());
  }
}
