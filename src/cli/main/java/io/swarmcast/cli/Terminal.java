package io.swarmcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swarmcast.core.Content;
import io.swarmcast.core.WholeFile;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The standard streams. Data goes to {@code out}, and everything for people to {@code err}.
 *
 * @param interactive true if {@code err} is shown on a terminal
 */
record Terminal(
    InputStream in,
    OutputStream out,
    PrintStream err,
    boolean interactive,
    Map<String, String> environment) {
  static Terminal ofProcess() {
    // Java cannot tell whether standard error is a terminal, so the launcher says.
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        Boolean.getBoolean("swarmcast.terminal"),
        System.getenv());
  }

  void say(List<String> lines) {
    lines.forEach(err::println);
  }

  void print(List<String> lines) throws IOException {
    write(text -> text.write(String.join("\n", lines) + "\n"), null);
  }

  /** Writes to a file or, without one, to standard output. */
  void write(Content content, @Nullable Path file) throws IOException {
    writeBytes(content::writeUtf8, file);
  }

  void writeBytes(WholeFile.Bytes bytes, @Nullable Path file) throws IOException {
    if (file == null || file.toString().equals("-")) {
      bytes.writeTo(out);
      return;
    }
    try {
      WholeFile.writeBytes(file, bytes);
    } catch (IOException e) {
      throw new IOException(file + " could not be written (" + e.getMessage() + ")", e);
    }
  }
}
