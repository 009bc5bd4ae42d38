package io.swarmcast.report;

import io.swarmcast.pipeline.HoldoutScore;
import io.swarmcast.review.Doubt;
import io.swarmcast.wire.Envelope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a summary or a report shows of one series that it names.
 *
 * @param position among the job's series
 * @param doubts its own, without those that its group gives rise to
 * @param plot null unless a report is wanted
 */
record Look(
    int position,
    String id,
    @Nullable HoldoutScore score,
    List<Doubt> doubts,
    @Nullable Envelope<SeriesPlots.Drawn> plot) {}
