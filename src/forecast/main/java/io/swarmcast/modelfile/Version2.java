package io.swarmcast.modelfile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.covariate.Holidays;

/** Upgrades a file of version 2 to version 3. */
final class Version2 {
  private Version2() {}

  /** Its series have no labels and no local clock, and its holidays have their older dates. */
  static ObjectNode upgrade(ObjectNode file) {
    file.put("version", 3);
    file.put("holidayEdition", Holidays.Edition.RELEASE_2.name());
    file.putArray("shared");
    file.putArray("lifecycle");
    for (JsonNode series : file.required("series")) {
      ((ObjectNode) series).putArray("labels");
      ((ObjectNode) series.required("model").required("treatment")).putNull("clock");
      if (series.required("calibration").path("type").asText().equals("signed")) {
        ((ObjectNode) series.required("calibration")).putNull("steps");
      }
    }
    return file;
  }
}
