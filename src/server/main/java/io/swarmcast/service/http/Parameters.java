package io.swarmcast.service.http;

import io.swarmcast.core.Text;
import io.swarmcast.service.jobs.RequestOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The query of a request that takes a few parameters of its own. Any other is refused, or is an
 * option of a job.
 */
final class Parameters {
  private final Map<String, List<String>> own = new HashMap<>();
  private final RequestOptions options = new RequestOptions();

  private Parameters(Route.Call call, List<String> names, boolean takesOptions) {
    for (var parameter : call.query()) {
      if (names.contains(parameter.first())) {
        own.computeIfAbsent(parameter.first(), unseen -> new ArrayList<>()).add(parameter.second());
      } else if (takesOptions) {
        options.add(parameter.first(), parameter.second());
      } else {
        throw Refusal.of(
            400,
            "there is no parameter %s. Give %s.",
            Text.quote(parameter.first()),
            names.isEmpty() ? "none" : String.join(", ", names));
      }
    }
  }

  static Parameters only(Route.Call call, String... names) {
    return new Parameters(call, List.of(names), false);
  }

  static Parameters withOptions(Route.Call call, String... names) {
    return new Parameters(call, List.of(names), true);
  }

  RequestOptions options() {
    return options;
  }

  /** Of one that may be repeated. */
  List<String> all(String name) {
    return own.getOrDefault(name, List.of()).stream().distinct().toList();
  }

  Optional<String> text(String name) {
    return own.getOrDefault(name, List.of()).stream().reduce((earlier, later) -> later);
  }

  Optional<Long> number(String name, long least, long most) {
    return text(name).map(text -> number(name, text, least, most));
  }

  static long number(String name, String text, long least, long most) {
    if (!text.matches("0|[1-9]\\d{0,17}")
        || Long.parseLong(text) < least
        || Long.parseLong(text) > most) {
      throw Refusal.of(
          400,
          "%s cannot be %s. Give a whole number from %d to %d.",
          name,
          Text.quote(text),
          least,
          most);
    }
    return Long.parseLong(text);
  }
}
