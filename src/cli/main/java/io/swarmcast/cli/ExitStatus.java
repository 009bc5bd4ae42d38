package io.swarmcast.cli;

/** The statuses that the command ends with. */
final class ExitStatus {
  static final int DONE = 0;
  static final int NO_RESULT = 1;
  static final int REFUSED = 2;
  static final int SOME_FAILED = 3;

  private ExitStatus() {}

  static int of(int succeeded, int failed) {
    return succeeded == 0 ? NO_RESULT : failed > 0 ? SOME_FAILED : DONE;
  }
}
