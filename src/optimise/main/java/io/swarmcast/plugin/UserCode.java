package io.swarmcast.plugin;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.DaemonThreads;
import io.swarmcast.core.Decimals;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.OptimiseSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Calls code that is not ours. It runs on a thread of its own, which is left behind if it hangs,
 * since Java cannot stop one.
 */
public final class UserCode {
  private static final long CHECKPOINT_MILLIS = 50;
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(DaemonThreads.named("user-code"));

  /** It threw, or took too long. */
  public static final class Failure extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    Failure(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  private UserCode() {}

  public static long limitOf(Settings settings) {
    return settings.get(OptimiseSettings.CALL_LIMIT).toMillis();
  }

  /** Throws a {@link Failure} where {@link #callEach} would give one. */
  public static <T> T call(String whose, Callable<T> code, long limitMillis, Runnable checkpoint) {
    Result<T> result = callEach(whose, List.of(code), limitMillis, checkpoint).get(0);
    if (result.failure != null) {
      throw result.failure;
    }
    return requireNonNull(result.value);
  }

  /** What one call gave, or else why it gave nothing. */
  public record Result<T>(@Nullable T value, @Nullable Failure failure) {}

  /**
   * Makes the calls in turn, each under the limit. {@code checkpoint} may throw to give them up,
   * and their thread is then interrupted.
   */
  public static <T> List<Result<T>> callEach(
      String whose, List<Callable<T>> calls, long limitMillis, Runnable checkpoint) {
    List<Result<T>> results = new ArrayList<>();
    while (results.size() < calls.size()) {
      Turn<T> turn = new Turn<>(whose, calls.subList(results.size(), calls.size()));
      results.addAll(turn.watch(limitMillis, checkpoint));
    }
    return results;
  }

  /** The calls that one thread makes, up to the first that hangs. */
  private static final class Turn<T> {
    private final String whose;
    private final List<Callable<T>> calls;
    private final List<Result<T>> results = Collections.synchronizedList(new ArrayList<>());
    private volatile boolean givenUp;

    Turn(String whose, List<Callable<T>> calls) {
      this.whose = whose;
      this.calls = calls;
    }

    private void run() {
      for (int at = 0; at < calls.size() && !givenUp; at++) {
        try {
          results.add(new Result<>(requireNonNull(calls.get(at).call()), null));
        } catch (Throwable e) {
          results.add(
              new Result<>(null, new Failure(whose + " threw " + Text.printable(e.toString()), e)));
        }
      }
    }

    /** Only the waits count towards the limit, since a checkpoint may pause for another job. */
    List<Result<T>> watch(long limitMillis, Runnable checkpoint) {
      Future<?> thread = THREADS.submit(this::run);
      long wait = Math.min(limitMillis, CHECKPOINT_MILLIS);
      try {
        int ended = 0;
        for (long waited = 0; waited < limitMillis; ) {
          if (endsWithin(thread, wait) || results.size() == calls.size()) {
            return List.copyOf(results);
          }
          waited = results.size() > ended ? 0 : waited + wait;
          ended = waited == 0 ? Math.min(results.size(), calls.size() - 1) : ended;
          checkpoint.run();
        }
        List<Result<T>> soFar = new ArrayList<>(List.copyOf(results).subList(0, ended));
        soFar.add(
            new Result<>(
                null,
                new Failure(
                    Text.format(
                        "%s took longer than the %s s that optimise.call-limit allows",
                        whose, Decimals.exact(limitMillis / 1e3)),
                    null)));
        return soFar;
      } finally {
        givenUp = true;
        thread.cancel(true);
      }
    }

    private static boolean endsWithin(Future<?> thread, long millis) {
      try {
        thread.get(millis, TimeUnit.MILLISECONDS);
        return true;
      } catch (TimeoutException notYet) {
        return false;
      } catch (ExecutionException e) {
        throw new IllegalStateException(FailureMessages.of(e), e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("the thread was interrupted");
      }
    }
  }
}
