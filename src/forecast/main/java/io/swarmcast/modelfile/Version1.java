package io.swarmcast.modelfile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Upgrades a file of version 1 to version 2. Each older version has a class like this. */
final class Version1 {
  private static final Pattern MEMBER = Pattern.compile("(\\d{1,3})% (\\S+) \\((.*)\\)");

  private Version1() {}

  /** It has no covariates and no treatments, and its one kind of calibration has no name. */
  static ObjectNode upgrade(ObjectNode file) {
    file.put("version", 2).put("hasEvents", false).putArray("covariates");
    file.putObject("holdoutErrors");
    for (JsonNode series : file.required("series")) {
      ObjectNode entry = (ObjectNode) series;
      separateMembers(entry);
      ((ObjectNode) entry.required("calibration")).put("type", "symmetric");
      ObjectNode treatment =
          ((ObjectNode) entry.required("model"))
              .putObject("treatment")
              .put("start", 0)
              .put("growth", 0.0);
      treatment.putArray("kinds");
      ObjectNode closures = treatment.putObject("closures");
      List.of("channels", "flags", "cycles").forEach(closures::putArray);
    }
    return file;
  }

  /** A member's share and name are inside its phrase. */
  private static void separateMembers(ObjectNode entry) {
    JsonNode phrases = entry.required("fitted");
    ArrayNode fitted = entry.putArray("fitted");
    ArrayNode members = entry.putArray("members");
    for (JsonNode phrase : phrases) {
      Matcher member = MEMBER.matcher(phrase.asText());
      if (member.matches()) {
        members
            .addObject()
            .put("name", member.group(2))
            .put("weight", Integer.parseInt(member.group(1)) / 100.0)
            .putArray("fitted")
            .add(member.group(3));
      } else {
        fitted.add(phrase);
      }
    }
  }
}
