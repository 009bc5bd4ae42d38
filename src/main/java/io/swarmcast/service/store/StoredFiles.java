package io.swarmcast.service.store;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A job's files, in parts, so that none is too large for the database and a download holds little
 * memory.
 */
record StoredFiles(Database database) {
  private static final int PART = 1 << 20;

  static void add(Sql sql, String job, String name, byte[] body) {
    sql.update("INSERT INTO files VALUES (?, ?, ?)", job, name, part(body, 0));
    for (int part = 1; (long) part * PART < body.length; part++) {
      sql.update("INSERT INTO file_parts VALUES (?, ?, ?, ?)", job, name, part, part(body, part));
    }
  }

  private static byte[] part(byte[] body, int number) {
    return Arrays.copyOfRange(
        body, number * PART, (int) Math.min(body.length, (number + 1L) * PART));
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
