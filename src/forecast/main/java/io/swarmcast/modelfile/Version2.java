package io.swarmcast.modelfile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Upgrades a file of version 2 to version 3. */
final class Version2 {
  private Version2() {}

  /** Its series have no labels and no local clock. */
  static ObjectNode upgrade(ObjectNode file) {
    file.put("version", 3);
    for (JsonNode series : file.required("series")) {
      ((ObjectNode) series).putArray("labels");
      ((ObjectNode) series.required("model").required("treatment")).putNull("clock");
    }
    return file;
  }
}
