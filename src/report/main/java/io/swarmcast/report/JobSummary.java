package io.swarmcast.report;

import io.swarmcast.job.SeriesFailure;
import java.util.List;

/**
 * How a job went: what the command prints at its end, and the service gives in a job's status.
 *
 * @param reading how its file was read
 * @param notes what was chosen, or what to know about the comparison
 * @param leaderboard the lines of a backtest's table
 */
public record JobSummary(
    int succeeded,
    List<SeriesFailure> errors,
    boolean cutShort,
    List<String> reading,
    List<String> notes,
    List<String> leaderboard) {}
