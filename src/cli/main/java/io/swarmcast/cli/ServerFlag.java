package io.swarmcast.cli;

import io.swarmcast.io.location.Location;
import io.swarmcast.io.read.SideFile;
import io.swarmcast.job.JobSpec;
import io.swarmcast.report.JobOutput;
import io.swarmcast.report.SearchOutput;
import io.swarmcast.task.Workflow;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  /**
   * {@code files} are those that the command will write, and {@code destination} is where a
   * forecast's table goes.
   */
  FinishedJob run(
      JobSpec spec,
      Input input,
      Set<String> files,
      @Nullable Location destination,
      RunFlags running,
      Terminal terminal)
      throws IOException {
    spec.check();
    if (server == null) {
      try (LocalEngine engine = running.start(spec.settings(), terminal)) {
        return engine.run(spec, input, files, destination);
      }
    }
    ServiceClient client = new ServiceClient(server, terminal.environment());
    SideFile data = input.snapshot(spec.settings());
    return await(
        new RemoteJob(client, spec, data.name(), data.bytes(), input.readSideFiles()),
        running,
        terminal);
  }

  /** With a service, only that needs the plug-in. */
  FinishedJob optimise(JobSpec spec, RunFlags running, Terminal terminal) throws IOException {
    if (server != null) {
      return await(
          new RemoteJob(
              new ServiceClient(server, terminal.environment()),
              spec,
              spec.methods().get(0),
              new byte[0],
              Map.of()),
          running,
          terminal);
    }
    Workflow<JobOutput> work = SearchOutput.ofProblem(spec);
    try (LocalEngine engine = running.start(spec.settings(), terminal)) {
      return FinishedJob.of(engine.run(work));
    }
  }

  private static FinishedJob await(RemoteJob job, RunFlags running, Terminal terminal)
      throws IOException {
    try (ProgressBar bar = new ProgressBar(terminal, running.quiet)) {
      bar.follow(job::progress);
      String waiting = "The job is waiting for workers to join the service.";
      return job.await(
          () -> running.summarise(terminal, terminal.interactive() ? List.of() : List.of(waiting)));
    }
  }
}
