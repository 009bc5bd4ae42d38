package io.swarmcast.job;

import io.swarmcast.core.PublicApi;
import java.util.List;

/**
 * Why one series' forecast needs a look.
 *
 * @param reasons in words, the weightiest first
 * @param stake about how many units over the horizon the first puts in question, less the older its
 *     cause is
 */
@PublicApi
public record Concern(String id, List<String> reasons, double stake) {}
