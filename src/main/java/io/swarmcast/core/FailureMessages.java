package io.swarmcast.core;

/** Puts a failure into one line. */
public final class FailureMessages {
  public static final String OUT_OF_MEMORY =
      "out of memory; raise the heap, as in JAVA_OPTS=-Xmx8g";

  private FailureMessages() {}

  public static String of(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return OUT_OF_MEMORY;
    }
    String message = failure.getMessage();
    boolean inOurWords =
        failure instanceof RefusedException || failure instanceof IllegalStateException;
    return inOurWords && message != null ? message : failure.toString();
  }
}
