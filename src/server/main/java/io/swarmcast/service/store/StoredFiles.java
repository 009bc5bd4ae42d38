package io.swarmcast.service.store;

import io.swarmcast.core.LazyList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A job's files, in parts, so that none is too large for the database and a download holds little
 * memory.
 */
record StoredFiles(Database database) {
  /**
   * Well under a second's worth on a slow link, since a statement that outlasts a lease counts as
   * frozen.
   */
  static final int PART_BYTES = 1 << 18;

  static void add(Sql sql, String job, String name, InputStream body) {
    try (body) {
      sql.update("INSERT INTO files VALUES (?, ?, ?)", job, name, body.readNBytes(PART_BYTES));
      int number = 1;
      for (byte[] part = body.readNBytes(PART_BYTES);
          part.length > 0;
          part = body.readNBytes(PART_BYTES)) {
        sql.update("INSERT INTO file_parts VALUES (?, ?, ?, ?)", job, name, number++, part);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Optional<Supplier<InputStream>> find(String job, String name) {
    return database
        .first(
            "SELECT body FROM files WHERE job = ? AND name = ?", row -> row.getBytes(1), job, name)
        .map(first -> () -> open(job, name, first));
  }

  private InputStream open(String job, String name, byte[] first) {
    int count = 1 + database.count("file_parts WHERE job = ? AND name = ?", job, name);
    List<InputStream> parts =
        LazyList.of(count, at -> new ByteArrayInputStream(at == 0 ? first : part(job, name, at)));
    return new SequenceInputStream(Collections.enumeration(parts));
  }

  /** Empty if the job has been deleted meanwhile, which its reader sees as a file cut short. */
  private byte[] part(String job, String name, int number) {
    String select = "SELECT body FROM file_parts WHERE job = ? AND name = ? AND part = ?";
    return database.first(select, row -> row.getBytes(1), job, name, number).orElse(new byte[0]);
  }
}
