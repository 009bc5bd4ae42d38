package io.swarmcast.io.read.format;

import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import java.io.IOException;

/**
 * A kind of file that series can be read from. To add one, implement this and name the class in
 * {@code META-INF/services/io.swarmcast.io.read.format.InputFormat}. A format with typed columns
 * gives a {@code TableSource} to {@link Table#of}; one with bare cells fills a {@link Grid}.
 */
public interface InputFormat {
  /**
   * By its content, as with {@link InputFile#startsWith}, since an upload or a pipe has no name.
   */
  boolean recognises(InputFile file) throws IOException;

  /**
   * May be called twice for a file. {@code filter} is for the grid, and {@code notes} for users.
   */
  Contents read(InputFile file, Grid.Filter filter, Notes notes) throws IOException;
}
