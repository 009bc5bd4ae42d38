package io.swarmcast.io.location;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.WholeFile;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.table.TableSource;
import io.swarmcast.io.write.OutputTable;
import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;

/**
 * An open {@link Location}. Its methods throw a {@link RefusedException} for what the user must
 * mend, and a {@link ConnectionException} for what may pass.
 */
public sealed interface Store extends AutoCloseable {
  static Store open(Location location) {
    if (location.isLocal()) {
      return new LocalFiles(location);
    }
    for (Connector connector :
        ServiceLoader.load(Connector.class, Connector.class.getClassLoader())) {
      if (connector.handles(location)) {
        return connector.open(location);
      }
    }
    throw RefusedException.of(
        "%s: there is no connector for this. Put io.swarmcast:swarmcast-connectors on the class path.",
        location);
  }

  /**
   * Refuses a destination that is sure to fail, so that no work is done in vain. It changes
   * nothing.
   */
  void checkWritable() throws IOException;

  @Override
  void close();

  /** A file, or a folder of them. */
  non-sealed interface Folder extends Store {
    /** The file that the location names or else, in any order, the visible ones below it. */
    List<Part> parts(Limits limits) throws IOException;

    /** A file of an earlier listing. Opening it fails if it has changed since. */
    Part part(Part.Listed file);

    /**
     * The names directly in a folder below this one, or in this one if that is empty; hidden ones
     * too.
     */
    List<String> names(String folder) throws IOException;

    boolean exists(String name) throws IOException;

    void move(String from, String to) throws IOException;

    /** Deletes a file, or a folder that is empty, if there is one. */
    void delete(String name) throws IOException;

    /**
     * Writes a file in the folder whole or not at all. Without a name, the location itself is the
     * file.
     */
    void put(String name, WholeFile.Bytes content) throws IOException;
  }

  /** A query or a table. */
  non-sealed interface Database extends Store {
    /** Runs the query. Its rows can be read once. */
    TableSource rows();

    /**
     * In one transaction, puts these rows in place of those with the same {@code unique_id} and
     * {@code cutoff}.
     */
    void replace(OutputTable table) throws IOException;
  }
}
