package io.swarmcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.Reasons;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.core.Version;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Set;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code swarmcast} command. */
@Command(
    name = "swarmcast",
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionLine.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Forecasts time series many steps ahead.",
    footer = {
      "",
      "Examples:",
      "  swarmcast forecast datasets/air-passengers.csv --horizon 18",
      "  swarmcast inspect sales.xlsx",
      "  swarmcast forecast --help"
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.getProperties().putIfAbsent(Daemon.LOG_CONFIGURATION, Daemon.QUIET_LOG);
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    System.exit(run(Terminal.ofProcess(), arguments));
  }

  static int run(Terminal terminal, String... arguments) {
    CommandLine command =
        new CommandLine(new Main())
            .addSubcommand(new ForecastCommand(terminal))
            .addSubcommand(new PredictCommand(terminal))
            .addSubcommand(new EvaluateCommand(terminal))
            .addSubcommand(new InspectCommand(terminal))
            .addSubcommand(new DatasetsCommand(terminal))
            .addSubcommand(new ServeCommand(terminal))
            .addSubcommand(new WorkerCommand(terminal))
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .setOut(new PrintWriter(new OutputStreamWriter(terminal.out(), UTF_8), true))
            .setErr(new PrintWriter(new OutputStreamWriter(terminal.err(), UTF_8), true))
            .setParameterExceptionHandler((problem, unused) -> misused(terminal, problem))
            .setExecutionExceptionHandler((problem, unused, parsed) -> failed(terminal, problem));
    if (arguments.length == 0) {
      command.usage(command.getErr());
      return ExitStatus.REFUSED;
    }
    try {
      return command.execute(arguments);
    } catch (OutOfMemoryError e) {
      terminal.err().println("swarmcast: " + Reasons.OUT_OF_MEMORY + ".");
      return ExitStatus.NO_RESULT;
    }
  }

  private static int misused(Terminal terminal, ParameterException problem) {
    String hint = "See " + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help.";
    if (problem instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      CommandLine.Model.CommandSpec spec = problem.getCommandLine().getCommandSpec();
      Set<String> known =
          unmatched.isUnknownOption() ? spec.optionsMap().keySet() : spec.subcommands().keySet();
      hint =
          known.isEmpty()
              ? hint
              : "Did you mean "
                  + Text.nearest(unmatched.getUnmatched().get(0), known)
                  + "? "
                  + hint;
    }
    terminal
        .err()
        .println(
            "swarmcast: " + Text.printable(String.valueOf(problem.getMessage())) + ". " + hint);
    return ExitStatus.REFUSED;
  }

  private static int failed(Terminal terminal, Exception problem) {
    if (problem instanceof RefusedException) {
      terminal.err().println("swarmcast: " + Text.printable(String.valueOf(problem.getMessage())));
      return ExitStatus.REFUSED;
    }
    if (problem instanceof IOException) {
      // A reader such as head that has seen enough is no fault to report.
      if (!"Broken pipe".equals(problem.getMessage())) {
        terminal.err().println("swarmcast: " + problem.getMessage() + ".");
      }
    } else {
      LoggerFactory.getLogger(Main.class).debug("Internal failure", problem);
      terminal
          .err()
          .println(
              "swarmcast: internal failure: "
                  + Reasons.of(problem)
                  + ". SWARMCAST_LOG=debug shows where.");
    }
    return ExitStatus.NO_RESULT;
  }

  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"swarmcast " + Version.current()};
    }
  }
}
