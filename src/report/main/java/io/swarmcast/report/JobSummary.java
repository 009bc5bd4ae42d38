package io.swarmcast.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swarmcast.job.SeriesFailure;
import java.util.List;
import java.util.Map;

/**
 * How a job went: what the command prints at its end, and the service gives in a job's status.
 *
 * @param reading how its file was read
 * @param notes what was chosen, or what to know about the comparison
 * @param leaderboard the lines of a backtest's table
 * @param facts the format, layout and columns of its file, by name
 */
public record JobSummary(
    int succeeded,
    List<SeriesFailure> errors,
    boolean cutShort,
    List<String> reading,
    List<String> notes,
    List<String> leaderboard,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> facts) {}
