package io.swarmcast.engine;

import io.swarmcast.search.SearchNews;

/**
 * A swarm or population as it stands.
 *
 * @param subject what it works for, such as a series or a group
 */
public record SearchView(String subject, SearchNews news) {}
