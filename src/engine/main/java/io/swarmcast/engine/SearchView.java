package io.swarmcast.engine;

import io.swarmcast.search.SearchTrace;

/**
 * A swarm or population as it stands.
 *
 * @param subject the series or group that it works for
 */
public record SearchView(String subject, SearchTrace trace) {}
