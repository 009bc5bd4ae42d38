package io.swarmcast.service.datasets;

/**
 * What some observations did to a dataset.
 *
 * @param version the dataset's, now that it has them
 * @param series how many they were for
 * @param changed the rows that were new or different
 */
public record Receipt(long version, int series, long changed) {}
