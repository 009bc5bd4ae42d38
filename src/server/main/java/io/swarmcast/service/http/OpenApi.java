package io.swarmcast.service.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.setting.Flag;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.core.setting.SettingCatalog;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** The OpenAPI document: the routes of its files, with an option for each setting's flag. */
public final class OpenApi {
  private OpenApi() {}

  public static JsonNode document() {
    ObjectMapper mapper = new ObjectMapper().enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);
    JsonNode document = read(mapper, "openapi.json");
    for (String file :
        List.of("openapi-datasets.json", "openapi-planning.json", "openapi-optimising.json")) {
      JsonNode more = read(mapper, file);
      for (String part : List.of("/paths", "/components/schemas")) {
        document.withObject(part).setAll(more.withObject(part));
      }
    }
    for (Setting<?> setting : SettingCatalog.byFlag(SettingCatalog.OF_A_JOB).values()) {
      Flag flag = requireNonNull(setting.flag());
      ObjectNode schema = mapper.valueToTree(setting.type().schema());
      schema.put("description", setting.help());
      ObjectNode parameter = mapper.createObjectNode().put("name", flag.name()).put("in", "query");
      parameter.set("schema", schema);
      ((ArrayNode) document.at("/paths/~1v1~1jobs/post/parameters")).add(parameter);
      if (flag.isOfferedBy("inspect")) {
        ((ArrayNode) document.at("/paths/~1v1~1inspect/post/parameters")).add(parameter);
      }
      if (flag.isOfferedBy("tune") && !flag.isOfferedBy("forecast")) {
        ((ArrayNode) document.at("/paths/~1v1~1datasets~1{name}~1tune/post/parameters"))
            .add(parameter);
      }
      if (flag.isOfferedBy("predict")) {
        ((ArrayNode) document.at("/paths/~1v1~1models~1{name}~1predict/post/parameters"))
            .add(parameter);
      }
      document.withObject("/components/schemas/JobRequest/properties").set(flag.name(), schema);
    }
    ObjectNode ofAJob = document.withObject("/components/schemas/JobRequest/properties").deepCopy();
    document
        .withObject("/components/schemas/DatasetRequest/properties")
        .setAll(
            ofAJob.remove(List.of("kind", "name", "methods", "problem", "series", "overrides")));
    return document;
  }

  private static JsonNode read(ObjectMapper mapper, String resource) {
    try (InputStream in = OpenApi.class.getResourceAsStream(resource)) {
      return mapper.readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
