package io.swarmcast.service;

import io.swarmcast.core.Text;
import io.swarmcast.task.Cost;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/**
 * The histogram of the tasks' CPU time. Of a partition's thousands of tasks only the sum is known,
 * and Micrometer could take them only one at a time.
 */
final class TaskTimes {
  private static final List<Double> BOUNDS =
      List.of(0.001, 0.01, 0.1, 1.0, 10.0, Double.POSITIVE_INFINITY);
  private static final long MAX_WINDOW_NANOS = Duration.ofMinutes(2).toNanos();

  private final long[] atMost = new long[BOUNDS.size()];
  private long nanos;
  private double longest;
  private long longestSince = System.nanoTime();

  /** Each of its tasks counts as of their mean length. */
  synchronized void add(Cost cost) {
    double each = cost.nanos() / 1e9 / Math.max(1, cost.tasks());
    Arrays.setAll(atMost, bound -> atMost[bound] + (each <= BOUNDS.get(bound) ? cost.tasks() : 0));
    nanos += cost.nanos();
    if (each >= recentLongest()) {
      longest = each;
      longestSince = System.nanoTime();
    }
  }

  private double recentLongest() {
    return System.nanoTime() - longestSince < MAX_WINDOW_NANOS ? longest : 0;
  }

  /** In Prometheus' text format. */
  synchronized String text() {
    StringBuilder text =
        new StringBuilder(
            "# HELP swarmcast_task_seconds CPU time of finished tasks\n# TYPE swarmcast_task_seconds histogram\n");
    for (int bound = 0; bound < atMost.length; bound++) {
      text.append(
          Text.format(
              "swarmcast_task_seconds_bucket{le=\"%s\"} %d\n",
              BOUNDS.get(bound).isInfinite() ? "+Inf" : BOUNDS.get(bound), atMost[bound]));
    }
    return text
        + Text.format(
            """
        swarmcast_task_seconds_count %d
        swarmcast_task_seconds_sum %s
        # HELP swarmcast_task_seconds_max CPU time of finished tasks
        # TYPE swarmcast_task_seconds_max gauge
        swarmcast_task_seconds_max %s
        """,
            atMost[atMost.length - 1], nanos / 1e9, recentLongest());
  }
}
