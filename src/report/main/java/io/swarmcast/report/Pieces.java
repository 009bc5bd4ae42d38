package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Content;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.io.write.TablePiece;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.modelfile.ModelFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One partition's share of a job's files, by their names, as the node that holds it has encoded
 * them.
 *
 * @param texts members of gzip files, each with an item for every series that has a result
 * @param part the name of the file that the node has written its forecasts to, if it has
 */
record Pieces(
    int succeeded,
    List<SeriesFailure> failures,
    boolean cutShort,
    Map<String, TablePiece> tables,
    Map<String, byte[]> texts,
    @Nullable String part) {
  /** {@code main} names the table that goes to the parts. */
  static Pieces of(
      int succeeded,
      List<SeriesFailure> failures,
      boolean cutShort,
      Map<String, OutputTable> tables,
      String main,
      Map<String, List<Content>> texts,
      Encoding encoding) {
    Map<String, TablePiece> packedTables = new HashMap<>();
    Map<String, byte[]> packedTexts = new HashMap<>();
    if (succeeded > 0) {
      tables.forEach(
          (name, table) -> {
            if (encoding.wanted().has(name)) {
              packedTables.put(name, TablePiece.of(table));
            }
          });
      texts.forEach(
          (name, items) -> packedTexts.put(name, PiecedText.piece(items, separatorOf(name))));
    }
    return new Pieces(
        succeeded,
        failures,
        cutShort,
        packedTables,
        packedTexts,
        succeeded == 0 ? null : encoding.writePart(requireNonNull(tables.get(main))));
  }

  static String separatorOf(String file) {
    return file.equals(JobOutput.MODEL) ? ModelFormat.BETWEEN : ",";
  }

  /** The JSON of each series. */
  List<ObjectNode> series() {
    return succeeded == 0 ? List.of() : ResultJson.parse(requireNonNull(texts.get(JobOutput.JSON)));
  }
}
