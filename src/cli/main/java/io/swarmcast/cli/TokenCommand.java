package io.swarmcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.report.TextTable;
import io.swarmcast.service.access.Names;
import io.swarmcast.service.access.Role;
import io.swarmcast.service.jobs.Json;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "token",
    description =
        "Makes, lists and revokes a service's named tokens. It needs an admin's in SWARMCAST_TOKEN.",
    footer = {
      "",
      "Examples:",
      "  swarmcast token create nightly --role planner --server https://forecasts:8080",
      "  swarmcast token list --server https://forecasts:8080",
      "  swarmcast token revoke nightly --server https://forecasts:8080"
    })
final class TokenCommand {
  private static final String PATH = "/v1/tokens";

  private final Terminal terminal;

  @Option(
      names = "--server",
      paramLabel = "URL[,URL]",
      scope = CommandLine.ScopeType.INHERIT,
      description = "The service. Default: http://127.0.0.1:8080.")
  String server = "http://127.0.0.1:8080";

  TokenCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  private ServiceClient client() {
    return new ServiceClient(server, terminal.environment());
  }

  @Command(name = "create", description = "Prints a new token, which cannot be shown again.")
  int create(
      @Parameters(
              paramLabel = "NAME",
              description = "It is recorded with all that the token makes.")
          String name,
      @Option(
              names = "--role",
              required = true,
              paramLabel = "ROLE",
              description = "reader, planner or admin.")
          String role)
      throws IOException {
    ServiceClient client = client();
    String body = Json.text(Map.of("name", name, "role", Role.named(role).title()));
    terminal.print(
        List.of(
            client
                .json(
                    client
                        .request(PATH)
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(body)))
                .path("token")
                .asText()));
    return ExitStatus.DONE;
  }

  @Command(name = "list", description = "Shows each token's name, role, maker and time.")
  int list() throws IOException {
    ServiceClient client = client();
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("name", "role", "author", "created")));
    for (JsonNode token : client.json(client.request(PATH)).path("tokens")) {
      rows.add(rows.get(0).stream().map(field -> token.path(field).asText()).toList());
    }
    terminal.print(TextTable.lines(rows.get(0).size(), rows));
    return ExitStatus.DONE;
  }

  @Command(name = "revoke", description = "Ends a token at once, on every service of its database.")
  int revoke(@Parameters(paramLabel = "NAME", description = "As token list shows it.") String name)
      throws IOException {
    ServiceClient client = client();
    client.send(client.request(PATH + "/" + Names.checked(name, "token")).DELETE()).close();
    terminal.say(List.of("Revoked " + name + "."));
    return ExitStatus.DONE;
  }
}
