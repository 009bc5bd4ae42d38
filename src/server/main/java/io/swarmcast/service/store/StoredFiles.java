package io.swarmcast.service.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Enumeration;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A job's files, in parts, so that none is too large for the database and a download holds little
 * memory.
 */
record StoredFiles(Database database) {
  private static final int PART = 1 << 20;

  static void add(Sql sql, String job, String name, InputStream body) {
    try (body) {
      sql.update("INSERT INTO files VALUES (?, ?, ?)", job, name, body.readNBytes(PART));
      int number = 1;
      for (byte[] part = body.readNBytes(PART); part.length > 0; part = body.readNBytes(PART)) {
        sql.update("INSERT INTO file_parts VALUES (?, ?, ?, ?)", job, name, number++, part);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Optional<Supplier<InputStream>> find(String job, String name) {
    return database
        .read(
            sql ->
                sql.first(
                    "SELECT body FROM files WHERE job = ? AND name = ?",
                    row -> row.getBytes(1),
                    job,
                    name))
        .map(first -> () -> open(job, name, first));
  }

  private InputStream open(String job, String name, byte[] first) {
    return new SequenceInputStream(
        new Enumeration<InputStream>() {
          private Optional<byte[]> next = Optional.of(first);
          private int part;

          @Override
          public boolean hasMoreElements() {
            return next.isPresent();
          }

          @Override
          public InputStream nextElement() {
            byte[] body = next.orElseThrow();
            int following = ++part;
            next =
                database.read(
                    sql ->
                        sql.first(
                            "SELECT body FROM file_parts WHERE job = ? AND name = ? AND part = ?",
                            row -> row.getBytes(1),
                            job,
                            name,
                            following));
            return new ByteArrayInputStream(body);
          }
        });
  }
}
