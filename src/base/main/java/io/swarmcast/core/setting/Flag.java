package io.swarmcast.core.setting;

import java.util.EnumSet;
import java.util.Set;

/**
 * A setting's short name. It is {@code --name} in the commands that offer it and, for the setting
 * of a job, also a query parameter and a JSON field of a request.
 *
 * @param label what stands for its value in the help; empty for a switch, and with a comma for a
 *     list
 */
public record Flag(String name, String label, Set<Command> commands) {
  /** The commands that take flags for settings. */
  public enum Command {
    FORECAST,
    PREDICT,
    EVALUATE,
    TUNE,
    ANOMALIES,
    TRACK,
    INSPECT,
    OPTIMISE,
    SERVE,
    WORKER
  }

  static final Set<Command> RUNNING =
      Set.of(Command.FORECAST, Command.PREDICT, Command.EVALUATE, Command.TUNE);
  static final Set<Command> READING = EnumSet.range(Command.FORECAST, Command.INSPECT);

  public boolean isOfferedBy(String command) {
    return commands.stream().anyMatch(one -> one.name().equalsIgnoreCase(command));
  }

  /** A switch for a further result. Commands have their own flag for it, which names the file. */
  static Flag forFile(String name) {
    return new Flag(name, "", Set.of());
  }
}
