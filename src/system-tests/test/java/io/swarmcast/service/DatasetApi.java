package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.Await;
import java.net.http.HttpRequest;

/** One dataset of a service, as a client sees it. */
public record DatasetApi(Api api, String name) {
  public String path() {
    return "/v1/datasets/" + name;
  }

  /** Single quotes stand for double ones. */
  public Api.Reply put(String options) {
    return api.send("PUT", path(), HttpRequest.BodyPublishers.ofString(options.replace('\'', '"')));
  }

  /** Makes it, gives it a history, and waits for its first forecast. */
  public DatasetApi start(String options, String history) {
    Api.Reply made = put(options);
    assertThat(made.status()).as(made.body()).isEqualTo(201);
    assertThat(update(history).path("forecastVersion").asInt()).as(status().toString()).isOne();
    return this;
  }

  public Api.Reply send(String rows) {
    return api.post(path() + "/observations", rows);
  }

  /** Gives the version. */
  public long observe(String rows) {
    Api.Reply reply = send(rows);
    assertThat(reply.status()).as(reply.body()).isEqualTo(200);
    return reply.json().path("version").asLong();
  }

  /** Sends rows, and gives the status once they have been dealt with. */
  public JsonNode update(String rows) {
    observe(rows);
    return settled();
  }

  public JsonNode refit() {
    assertThat(api.post(path() + "/refit", "").status()).isEqualTo(202);
    return settled();
  }

  public JsonNode status() {
    return json("");
  }

  public JsonNode settled() {
    Await.until(
        () -> {
          JsonNode status = status();
          assertThat(status.path("error").asText()).doesNotContain("the update failed");
          return status.path("upToDate").asBoolean();
        });
    return status();
  }

  public JsonNode json(String rest) {
    Api.Reply reply = api.get(path() + rest);
    assertThat(reply.status()).as(reply.body()).isEqualTo(200);
    return reply.json();
  }

  public String csv(String rest) {
    Api.Reply reply = api.get(path() + rest, "Accept", "text/csv");
    assertThat(reply.status()).as(reply.body()).isEqualTo(200);
    return reply.body();
  }
}
