package io.swarmcast.service.store;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The inputs of unfinished jobs, in parts, so that no statement takes long on a slow link. */
record StoredInputs(Database database) {
  private static final String DATA = "data";

  private record Part(String name, int number, int size) {}

  /** The job's row and {@link #finish} must follow in the same transaction. */
  static void addParts(Sql sql, String job, JobStore.Input input) {
    addParts(sql, job, DATA, input.body());
    input.sides().forEach((side, bytes) -> addParts(sql, job, side.title(), bytes));
  }

  private static void addParts(Sql sql, String job, String name, byte[] bytes) {
    for (int part = 0, from = 0; part == 0 || from < bytes.length; part++) {
      int to = from + Math.min(StoredFiles.PART_BYTES, bytes.length - from);
      sql.update(
          "INSERT INTO input_parts VALUES (?, ?, ?, ?)",
          job,
          name,
          part,
          Arrays.copyOfRange(bytes, from, to));
      from = to;
    }
  }

  static void finish(Sql sql, String job, JobStore.Input input) {
    sql.update("INSERT INTO inputs VALUES (?, ?)", job, input.isFile() ? 1 : 0);
  }

  static void delete(Sql sql, String job) {
    sql.update("DELETE FROM inputs WHERE job = ?", job);
    sql.update("DELETE FROM input_parts WHERE job = ?", job);
  }

  /** Empty if the job has ended, even while its parts were being read. */
  Optional<JobStore.Input> find(String job) {
    List<Part> parts =
        database.query(
            "SELECT name, part, length(body) FROM input_parts WHERE job = ? ORDER BY part",
            row -> new Part(row.getString(1), row.getInt(2), row.getInt(3)),
            job);
    Map<String, Integer> sizes =
        parts.stream().collect(Collectors.toMap(Part::name, Part::size, Integer::sum));
    Map<String, byte[]> whole = new HashMap<>();
    sizes.forEach((name, size) -> whole.put(name, new byte[size]));
    Map<String, ByteBuffer> buffers = new HashMap<>();
    whole.forEach((name, bytes) -> buffers.put(name, ByteBuffer.wrap(bytes)));
    String select = "SELECT body FROM input_parts WHERE job = ? AND name = ? AND part = ?";
    for (Part part : parts) {
      database
          .first(select, row -> row.getBytes(1), job, part.name, part.number)
          .ifPresent(requireNonNull(buffers.get(part.name))::put);
    }

    return database.first(
        "SELECT is_file FROM inputs WHERE job = ?",
        row -> JobStore.Input.of(row.getInt(1) != 0, requireNonNull(whole.get(DATA)), whole::get),
        job);
  }
}
