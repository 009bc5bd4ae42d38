package io.swarmcast.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The arguments of a command that gives a saved model newer data. */
final class ModelAndFiles {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A file from forecast --save-model.")
  Path model = Path.of("-");

  @Parameters(index = "1", paramLabel = "FILE", description = InputFlags.FILE_HELP)
  String file = "-";

  @Parameters(index = "2..*", paramLabel = "FILE", description = InputFlags.MORE_HELP)
  List<String> more = new ArrayList<>();
}
