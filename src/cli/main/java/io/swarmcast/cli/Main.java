package io.swarmcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.swarmcast.core.DaemonThreads;
import io.swarmcast.core.FailureMessages;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.core.Version;
import io.swarmcast.io.location.ConnectionException;
import io.swarmcast.io.location.Secrets;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.MissingParameterException;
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
  static final Map<String, Function<Terminal, Object>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("forecast", ForecastCommand::new);
    COMMANDS.put("predict", PredictCommand::new);
    COMMANDS.put("evaluate", EvaluateCommand::new);
    COMMANDS.put("tune", TuneCommand::new);
    COMMANDS.put("optimise", OptimiseCommand::new);
    COMMANDS.put("track", TrackCommand::new);
    COMMANDS.put("anomalies", AnomaliesCommand::new);
    COMMANDS.put("inspect", InspectCommand::new);
    COMMANDS.put("datasets", DatasetsCommand::new);
    COMMANDS.put("serve", ServeCommand::new);
    COMMANDS.put("worker", WorkerCommand::new);
    COMMANDS.put("token", TokenCommand::new);
    COMMANDS.put("backup", BackupCommand::new);
    COMMANDS.put("migrate", MigrateCommand::new);
    COMMANDS.put("completion", CompletionCommand::new);
  }

  private static final Set<String> WITH_A_QUIET_LOG =
      Set.of("forecast", "predict", "evaluate", "tune", "optimise", "inspect");

  private Main() {}

  public static void main(String[] arguments) {
    System.getProperties().putIfAbsent(Daemon.LOG_CONFIGURATION, Daemon.QUIET_LOG);
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    if (arguments.length > 0 && WITH_A_QUIET_LOG.contains(arguments[0])) {
      // Logback takes a tenth of a second to start, and a second core is idle while the flags are
      // parsed.
      DaemonThreads.named("log-start")
          .newThread(
              () -> {
                var unused = LoggerFactory.getILoggerFactory();
              })
          .start();
    }
    // Made now, since a full heap may have no room for them.
    byte[] lastWords = ("swarmcast: " + FailureMessages.OUT_OF_MEMORY + ".\n").getBytes(UTF_8);
    Runtime runtime = Runtime.getRuntime();
    try {
      runtime.exit(run(Terminal.ofProcess(), arguments));
    } catch (OutOfMemoryError e) {
      System.err.write(lastWords, 0, lastWords.length);
      runtime.halt(ExitStatus.NO_RESULT);
    }
  }

  static CommandLine commandLine(Terminal terminal, Collection<String> names) {
    CommandLine command = new CommandLine(new Main());
    names.forEach(
        name ->
            command.addSubcommand(
                SettingFlags.addTo(
                    new CommandLine(requireNonNull(COMMANDS.get(name)).apply(terminal)))));
    return command;
  }

  static int run(Terminal terminal, String... arguments) {
    if (arguments.length > 0 && arguments[0].equals("help")) {
      return run(
          terminal,
          Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help")).toArray(String[]::new));
    }
    // Setting up a command takes a noticeable part of a short run, so only the one that is named
    // is.
    boolean isNamed = arguments.length > 0 && COMMANDS.containsKey(arguments[0]);
    CommandLine command =
        commandLine(terminal, isNamed ? List.of(arguments[0]) : COMMANDS.keySet())
            .registerConverter(Path.class, Main::pathOf)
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
      terminal.err().println("swarmcast: " + FailureMessages.OUT_OF_MEMORY + ".");
      return ExitStatus.NO_RESULT;
    }
  }

  /** Or the refusal of a missing file would show an address, with any password in it. */
  private static Path pathOf(String text) {
    if (text.startsWith("jdbc:") || text.matches("(?s)[a-z][a-z0-9+]+://.*")) {
      throw new CommandLine.TypeConversionException(
          "it takes a file on this machine, and no address");
    }
    return Path.of(text);
  }

  private static int misused(Terminal terminal, ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    List<String> unmatched = command.getUnmatchedArguments();
    // A mistyped flag is the cause of the missing one, which picocli reports first.
    ParameterException cause =
        problem instanceof MissingParameterException && !unmatched.isEmpty()
            ? new UnmatchedArgumentException(command, unmatched)
            : problem;
    String what = Text.printable(Secrets.hide(String.valueOf(cause.getMessage())));
    String hint = cause instanceof UnmatchedArgumentException stray ? hint(stray) : "";
    String name = command.getCommandSpec().qualifiedName();
    terminal.err().println(Text.format("swarmcast: %s. %sSee %s --help.", what, hint, name));
    return ExitStatus.REFUSED;
  }

  private static String hint(UnmatchedArgumentException stray) {
    CommandLine.Model.CommandSpec spec = stray.getCommandLine().getCommandSpec();
    Set<String> known =
        stray.isUnknownOption() ? spec.optionsMap().keySet() : spec.subcommands().keySet();
    if (known.isEmpty()) {
      return "Write a list with commas and no spaces, and a path with spaces in quotes. ";
    }
    return stray.getUnmatched().stream()
        .limit(1)
        .flatMap(typed -> Text.mistyped(typed.replaceAll("(?s)=.*", ""), known).stream())
        .map(meant -> "Did you mean " + meant + "? ")
        .findFirst()
        .orElse("");
  }

  private static int failed(Terminal terminal, Exception problem) {
    if (problem instanceof RefusedException || problem instanceof ConnectionException) {
      terminal.err().println("swarmcast: " + Text.printable(String.valueOf(problem.getMessage())));
      return problem instanceof RefusedException ? ExitStatus.REFUSED : ExitStatus.NO_RESULT;
    }
    if (problem instanceof IOException || problem instanceof UncheckedIOException) {
      // A reader such as head that has seen enough is no fault to report.
      if (!"Broken pipe".equals(problem.getMessage())) {
        terminal.err().println("swarmcast: " + problem.getMessage() + ".");
      }
    } else if (FailureMessages.of(problem).endsWith(FailureMessages.OUT_OF_MEMORY)) {
      terminal.err().println("swarmcast: " + FailureMessages.of(problem) + ".");
    } else {
      LoggerFactory.getLogger(Main.class).debug("Internal failure", problem);
      String what = "internal failure: " + FailureMessages.of(problem);
      terminal.err().println("swarmcast: " + what + ". SWARMCAST_LOG=debug shows where.");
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
