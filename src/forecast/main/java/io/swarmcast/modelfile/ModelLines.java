package io.swarmcast.modelfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import io.swarmcast.core.Scratch;
import io.swarmcast.core.ScratchFile;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The series of a large model. Their lines lie in a temporary file, and each is parsed when it is
 * asked for.
 */
final class ModelLines extends AbstractList<ModelFile.Entry> implements RandomAccess {
  /** An update asks for its series several times in a row, on each of its threads. */
  private static final int ENTRIES_KEPT = 32;

  private final String name;
  private final ModelFile head;
  private final ModelCheck check;
  private final Map<Integer, ModelFile.Entry> latest = new LinkedHashMap<>();

  /** It goes with this object, or with the process. */
  private final ScratchFile lines = new Scratch().newFile();

  private final List<String> ids = new ArrayList<>();
  private final List<String> frequencies = new ArrayList<>();
  private final List<Long> starts = new ArrayList<>(List.of(0L));

  private ModelLines(String name, ModelFile head) {
    this.name = name;
    this.head = head;
    check = new ModelCheck(head.maxHistory());
  }

  /** Null for a file that is not in our lines, as after an editor has formatted it. */
  static @Nullable ModelFile index(ModelFormat.Bytes bytes, String name) throws IOException {
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(bytes.open(), UTF_8), 1 << 16)) {
      String first = in.readLine();
      if (first == null || !first.endsWith("\"series\":[")) {
        return null;
      }
      ModelFile head =
          ModelCheck.checked(
              ModelFormat.reader(new SharedMatrices.Read(List.of()))
                  .readValue(first + "]}", ModelFile.class));
      ModelLines series = new ModelLines(name, head);
      for (String line = in.readLine(); !"]}".equals(line); line = in.readLine()) {
        if (line == null) {
          throw new EOFException();
        }
        series.index(
            line.substring(0, line.length() - (line.endsWith(",") ? 1 : 0)).getBytes(UTF_8));
      }
      return head.with(head.holdoutErrors(), head.shared(), series);
    }
  }

  private void index(byte[] line) throws IOException {
    try (JsonParser start = ModelFormat.MAPPER.createParser(line)) {
      start.nextToken();
      ids.add(nextText(start, "id"));
      frequencies.add(nextText(start, "frequency").intern());
    }
    lines.write(line, 0, line.length);
    starts.add(lines.size());
  }

  private static String nextText(JsonParser in, String field) throws IOException {
    String text = field.equals(in.nextFieldName()) ? in.nextTextValue() : null;
    if (text == null) {
      throw new IOException("a series has no " + field);
    }
    return text;
  }

  String name() {
    return name;
  }

  List<String> ids() {
    return Collections.unmodifiableList(ids);
  }

  List<String> frequencies() {
    return frequencies;
  }

  byte[] line(int index) {
    return lines.read(starts.get(index), (int) (starts.get(index + 1) - starts.get(index)));
  }

  @Override
  public ModelFile.Entry get(int index) {
    synchronized (latest) {
      ModelFile.Entry kept = latest.get(index);
      if (kept != null) {
        return kept;
      }
    }
    ModelFile.Entry entry = parse(line(index), head.shared(), check, name);
    synchronized (latest) {
      latest.put(index, entry);
      if (latest.size() > ENTRIES_KEPT) {
        latest.remove(latest.keySet().iterator().next());
      }
    }
    return entry;
  }

  static ModelFile.Entry parse(
      byte[] line, List<double[][]> shared, ModelCheck check, String name) {
    try {
      return check.checked(
          ModelFormat.reader(new SharedMatrices.Read(shared))
              .readValue(line, ModelFile.Entry.class));
    } catch (IOException | RuntimeException e) {
      throw ModelFormat.damaged(name, e);
    }
  }

  @Override
  public int size() {
    return ids.size();
  }
}
