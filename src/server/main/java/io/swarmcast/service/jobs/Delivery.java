package io.swarmcast.service.jobs;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.location.ConnectionException;
import io.swarmcast.io.location.Destination;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.location.Outages;
import io.swarmcast.io.location.StagedParts;
import io.swarmcast.io.write.ColumnType;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.MainTable;
import io.swarmcast.service.connections.Connections;
import io.swarmcast.service.store.JobRow;
import io.swarmcast.service.store.Leases;
import io.swarmcast.service.store.StoreException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a job's forecasts to its destination, before the job counts as ended. */
record Delivery(Connections connections, Leases leases) {

  private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);

  /** For a job that is being accepted. */
  static void check(String destination, @Nullable String source, Connections connections) {
    Location location = connections.destination(destination);
    try {
      Destination.checkApart(location, Stream.ofNullable(source).map(connections::source).toList());
      Destination.check(location);
    } catch (IOException e) {
      throw new RefusedException(
          location + ": it cannot be written to. Ask the service's operator to check it.", e);
    }
  }

  /**
   * Where nodes write the parts of a job whose destination is a folder. The name lasts through its
   * restarts.
   */
  private Optional<StagedParts> partsOf(JobRow job) {
    return Optional.ofNullable(StoredSpec.of(job).destination())
        .map(connections::destination)
        .filter(Location::isFolder)
        .map(folder -> new StagedParts(folder.portable(), job.id()));
  }

  /** Empty unless the job's destination is a folder. */
  Optional<StagedParts> open(JobRow job) {
    Optional<StagedParts> parts = partsOf(job);
    try {
      if (parts.isPresent()) {
        parts.get().open();
      }
    } catch (IOException e) {
      throw new RefusedException(
          parts.orElseThrow().folder()
              + ": it cannot be written to. Ask the service's operator to check it.",
          e);
    }
    return parts;
  }

  /** For a job that has ended, on whichever service it ran. */
  void discard(JobRow job) {
    try {
      Optional<StagedParts> parts = partsOf(job);
      if (parts.isPresent()) {
        parts.get().discard(leases.length());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException | RefusedException | ConnectionException e) {
      LOG.warn(
          "Its unfinished parts may still be in a hidden folder at its destination: {}",
          e.getMessage());
    }
  }

  /** Why the result is not at the job's destination. Empty if it is, or if the job has none. */
  Optional<String> deliver(RunningJob run, JobOutput output) {
    String destination = StoredSpec.of(run.job()).destination();
    if (destination == null || output.summary().succeeded() == 0) {
      return Optional.empty();
    }
    for (int attempt = 0; ; attempt++) {
      try {
        if (!output.parts().isEmpty()) {
          partsOf(run.job())
              .orElseThrow()
              .commit(output.parts(), () -> require(!run.isStopped() && leases.renew(run.lease())));
          return Optional.empty();
        }
        Location location = connections.destination(destination);
        Destination.write(
            location,
            whileHeld(
                MainTable.of(
                    output::table, output.tables().containsKey(JobOutput.BACKTEST), location),
                run));
        return Optional.empty();
      } catch (ConnectionException | StoreException e) {
        if (attempt == Outages.PAUSES.size()) {
          return Optional.of(reasonOf(e));
        }
        LOG.warn("Its result will be written again, since {}", e.getMessage());
        LockSupport.parkNanos(Outages.PAUSES.get(attempt).toNanos());
      } catch (RefusedException | IOException e) {
        return Optional.of(reasonOf(e));
      }
    }
  }

  private static String reasonOf(Exception failure) {
    return Text.clause(String.valueOf(failure.getMessage()));
  }

  /** A job that was cancelled, or that another service has taken over, must not commit. */
  private OutputTable whileHeld(OutputTable table, RunningJob run) {
    return new OutputTable() {
      @Override
      public List<String> names() {
        return table.names();
      }

      @Override
      public List<ColumnType> types() throws IOException {
        return table.types();
      }

      @Override
      public void forEachRow(RowSink sink) throws IOException {
        table.forEachRow(
            row -> {
              require(!run.isStopped());
              sink.accept(row);
            });
        require(leases.renew(run.lease()));
      }
    };
  }

  private static void require(boolean held) {
    if (!held) {
      throw new CancellationException("the job is no longer run here");
    }
  }
}
