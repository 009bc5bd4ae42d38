package io.swarmcast.job;

import io.swarmcast.core.PublicApi;

/**
 * How far a job has come.
 *
 * @param fraction from 0 to 1; it never falls
 * @param done the finished part of the present stage, out of {@code total}
 */
@PublicApi
public record Progress(double fraction, String stage, int done, int total) {
  public static final Progress WAITING = new Progress(0, "waiting", 0, 0);
}
