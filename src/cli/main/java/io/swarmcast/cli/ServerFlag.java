package io.swarmcast.cli;

import io.swarmcast.io.read.Reading;
import io.swarmcast.io.read.SideFile;
import io.swarmcast.job.JobSpec;
import io.swarmcast.report.JobOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Runs a {@link JobSpec} here or, with {@code --server}, on a service. */
final class ServerFlag {
  @Option(
      names = "--server",
      paramLabel = "URL[,URL]",
      description =
          "Runs the job on a service, such as http://127.0.0.1:8080, or on any of several that share a database. Its token comes from SWARMCAST_TOKEN.")
  @Nullable String server;

  FinishedJob run(JobSpec spec, Input input, RunFlags running, Terminal terminal)
      throws IOException {
    spec.check();
    if (server == null) {
      try (LocalEngine engine = running.start(spec.settings(), terminal)) {
        Reading reading = input.read(spec.settings());
        return FinishedJob.of(
            spec.kind() == JobSpec.Kind.FORECAST
                ? JobOutput.of(engine.run(spec.forecast(reading.series())), reading)
                : JobOutput.of(engine.run(spec.evaluate(reading.series())), reading));
      }
    }
    ServiceClient client = new ServiceClient(server, terminal.environment());
    SideFile data = input.snapshot(spec.settings());
    RemoteJob job = new RemoteJob(client, spec, data.name(), data.bytes(), input.readSideFiles());
    try (ProgressBar bar = new ProgressBar(terminal, running.quiet)) {
      bar.follow(job::progress);
      String waiting = "The job is waiting for workers to join the service.";
      return job.await(
          () -> running.summarise(terminal, terminal.interactive() ? List.of() : List.of(waiting)));
    }
  }
}
