package io.swarmcast.track;

import io.swarmcast.core.PublicApi;
import java.util.List;

/**
 * A series whose forecasts have gone wrong in a way that a planner can act on.
 *
 * @param units its absolute error, summed over the times that were scored
 * @param reasons in words
 */
@PublicApi
public record SeriesException(String id, double units, List<String> reasons) {}
