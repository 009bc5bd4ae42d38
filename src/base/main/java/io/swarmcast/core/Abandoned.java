package io.swarmcast.core;

import java.util.concurrent.CancellationException;

/** Ends work that nobody waits for any more. Whoever gives up on it interrupts its thread. */
public final class Abandoned extends CancellationException {
  private static final long serialVersionUID = 1;

  private Abandoned() {
    super("the work was given up");
  }

  /** For the loops of long work, such as reading a file. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new Abandoned();
    }
  }
}
