package io.swarmcast.cli;

import io.swarmcast.core.setting.MachineSettings;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The data folder, for the commands that work on one without serving from it. */
final class DataFolderFlag {
  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "The service's folder. Default: ${DEFAULT-VALUE}.")
  Path folder = Path.of(MachineSettings.SERVICE_DATA_DIR.byDefault());
}
