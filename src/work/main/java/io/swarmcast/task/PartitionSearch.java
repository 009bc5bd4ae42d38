package io.swarmcast.task;

import io.swarmcast.search.Candidate;
import io.swarmcast.search.CutGrid;
import io.swarmcast.search.Population;
import io.swarmcast.search.Segment;
import java.util.List;
import java.util.function.Function;

/**
 * A search for the cuts of a horizon.
 *
 * @param kept how many of the best partitions to report
 * @param scoring the task that gives a segment's error
 */
public record PartitionSearch(
    CutGrid grid,
    Population population,
    List<Candidate> start,
    int kept,
    Function<Segment, Task<Double>> scoring) {}
