package io.swarmcast.task;

import io.swarmcast.search.Generation;
import io.swarmcast.search.Partition;
import io.swarmcast.search.Scored;
import io.swarmcast.search.SearchLog;
import io.swarmcast.search.Segment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Scores a search one generation at a time: gathers each candidate's position, has the segments
 * that are new fitted, and then gives all their fitness.
 */
public final class SearchRound {
  private final PartitionSearch search;
  private final TaskCache cache;
  private final SearchLog log;
  private final boolean[][] positions;
  private final Partition[] partitions;

  /** Saves hashing a task for each of the thousands of times that a segment is met again. */
  private final Map<Segment, Double> errors = new HashMap<>();

  private int asked;

  public SearchRound(PartitionSearch search, TaskCache cache) {
    this.search = search;
    this.cache = cache;
    log = new SearchLog(search.grid(), search.population().moves(), search.kept());
    positions = new boolean[search.start().size()][];
    partitions = new Partition[positions.length];
  }

  public void ask(int index, boolean[] position) {
    positions[index] = position;
    partitions[index] = search.grid().decode(position);
    asked++;
    for (Segment segment : partitions[index].segments()) {
      if (!errors.containsKey(segment)) {
        cache.request(search.scoring().apply(segment));
      }
    }
  }

  public boolean everyoneAsked() {
    return asked == positions.length;
  }

  /** Scores the generation in index order, whatever the order in which its members asked. */
  public Generation score() {
    List<Scored> members = new ArrayList<>(positions.length);
    for (int index = 0; index < positions.length; index++) {
      members.add(new Scored(positions[index], partitions[index].error(this::errorOf)));
    }
    asked = 0;
    return log.add(List.copyOf(members));
  }

  private double errorOf(Segment segment) {
    return errors.computeIfAbsent(
        segment, unseen -> cache.use(search.scoring().apply(unseen), true));
  }

  public SearchLog log() {
    return log;
  }
}
