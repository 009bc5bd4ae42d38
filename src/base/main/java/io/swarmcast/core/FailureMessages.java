package io.swarmcast.core;

/** Puts a failure into one line. */
public final class FailureMessages {
  public static final String OUT_OF_MEMORY =
      "out of memory; raise the heap, as in JAVA_OPTS=-Xmx8g";

  private FailureMessages() {}

  /** True also where it is the cause of a failure. */
  public static boolean isOutOfMemory(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof OutOfMemoryError || (cause != null && isOutOfMemory(cause));
  }

  public static String of(Throwable failure) {
    String message = failure.getMessage();
    boolean inOurWords =
        failure instanceof RefusedException || failure instanceof IllegalStateException;
    return inOurWords && message != null
        ? message
        : isOutOfMemory(failure) ? OUT_OF_MEMORY : failure.toString();
  }
}
