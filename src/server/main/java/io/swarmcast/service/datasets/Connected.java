package io.swarmcast.service.datasets;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.Digests;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.interval.Outputs;
import io.swarmcast.io.location.ConnectionException;
import io.swarmcast.io.location.Destination;
import io.swarmcast.io.location.Location;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.service.jobs.RequestOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;

/**
 * A dataset's dealings with its declared connections: it reads its source on a schedule, and writes
 * each forecast out.
 */
record Connected(Turn turn) {
  private static final Duration RETRY = Duration.ofMinutes(1);
  private static final String SOURCE = "source";
  private static final String DESTINATION = "destination";

  /** True if it may have brought observations. */
  boolean readSource() {
    Dataset dataset = turn.dataset();
    Keeping state = turn.state();
    String source = dataset.definition().stored().job().source();
    Schedule poll = dataset.definition().poll();
    if (source == null || poll == null) {
      state.poll = Keeping.Planned.NOT;
      state.errors.remove(SOURCE);
      return false;
    }
    String from =
        HexFormat.of().formatHex(Digests.sha256(dataset.row().definition().getBytes(UTF_8)), 0, 8);
    long now = System.currentTimeMillis();
    boolean due = !state.poll.from().equals(from) || now >= state.poll.at();
    if (due) {
      boolean read =
          attempt(SOURCE, "the source could not be read: ", () -> read(dataset, source, from));
      long next = poll.after(System.currentTimeMillis());
      state.poll = new Keeping.Planned(from, read ? next : Math.min(next, now + RETRY.toMillis()));
    }
    turn.comeBackAt(state.poll.at());
    return due;
  }

  private void read(Dataset dataset, String source, String options) {
    byte[] bytes =
        new SeriesReader(dataset.options().settings())
            .snapshot(List.of(turn.tools().jobs().connections().source(source)))
            .bytes();
    String digest = HexFormat.of().formatHex(Digests.sha256(options.getBytes(UTF_8), bytes));
    if (!digest.equals(turn.state().sourceDigest)) {
      var unused =
          turn.tools()
              .intake()
              .take(
                  dataset,
                  List.of(Intake.read(dataset, bytes, source, new RequestOptions())),
                  "source:" + source.split("/", 2)[0]);
      turn.state().sourceDigest = digest;
    }
  }

  void writeDestination() {
    Dataset dataset = turn.dataset();
    Keeping state = turn.state();
    String destination = dataset.definition().stored().job().destination();
    Keeping.Published published = state.published;
    if (destination == null || published == null) {
      state.errors.remove(DESTINATION);
      return;
    }
    String wanted =
        Text.format(
            "%d/%d/%d/%s",
            published.version(),
            published.generation(),
            dataset.row().overrideChanges(),
            destination);
    if (state.delivered.equals(wanted)
        || attempt(
            DESTINATION,
            "the forecast is not at its destination: ",
            () -> write(dataset, destination))) {
      state.delivered = wanted;
    } else {
      turn.comeBackAt(System.currentTimeMillis() + RETRY.toMillis());
    }
  }

  private void write(Dataset dataset, String destination) throws IOException {
    Location location = turn.tools().jobs().connections().destination(destination);
    // A service that has lost the dataset must not write an older forecast over a newer.
    turn.commit(writes -> {});
    Destination.write(
        location,
        IssuedForecasts.current(
                dataset,
                List.of(),
                Outputs.from(dataset.options().settings()),
                turn.tools().plans())
            .table(location.isDatabase()));
  }

  private interface Step {
    void run() throws IOException;
  }

  /** A failure stands in the dataset's status until the step works again, and is announced once. */
  private boolean attempt(String part, String prefix, Step step) {
    Keeping state = turn.state();
    try {
      step.run();
      state.errors.remove(part);
      return true;
    } catch (RefusedException | ConnectionException | IOException | UncheckedIOException e) {
      String error = prefix + Text.clause(String.valueOf(e.getMessage()));
      if (state.errors.put(part, error) == null) {
        Announcer announcer = turn.announcer();
        turn.commit(
            writes ->
                announcer.announce(
                    announcer.event("error", turn.dataset().row().version()).put("error", error),
                    writes));
      }
      return false;
    }
  }
}
