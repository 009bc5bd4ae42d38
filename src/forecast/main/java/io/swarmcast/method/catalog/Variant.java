package io.swarmcast.method.catalog;

import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.SettingCatalog;
import io.swarmcast.method.Method;
import io.swarmcast.plugin.PluginCall;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A method of a backtest with settings of its own, written {@code LABEL=METHOD[KEY=VALUE,...]}. The
 * label and the brackets may be left out.
 *
 * @param label its name in the results
 */
public record Variant(String label, String method, Map<String, String> own) {
  private static final int MAX_LENGTH = 4_000;
  private static final Pattern FORM =
      Pattern.compile("(?s)(?:([^=\\[]*)=)?([^=\\[\\]]*)(?:\\[(.*)])?");
  private static final Pattern LABEL = Pattern.compile("\\p{L}[\\p{L}\\p{N}._:-]{0,39}");

  /** A value may have commas of its own, so only one before a key parts two. */
  private static final Pattern BEFORE_A_KEY = Pattern.compile("[,;](?=\\s*+[\\w.-]++\\s*+=)");

  /** The other columns of a backtest's forecasts. */
  private static final List<String> TAKEN = List.of("unique_id", "ds", "y", "cutoff", "repeat");

  public static Variant parse(String text) {
    Matcher form = FORM.matcher(text);
    if (text.length() > MAX_LENGTH || !form.matches()) {
      throw RefusedException.of(
          "the method %s cannot be read. Write a name, or LABEL=METHOD[KEY=VALUE] as in small=mimo[fnn.hidden-units=2], in up to %,d characters.",
          Text.quote(text), MAX_LENGTH);
    }
    String label = form.group(1) == null ? text : form.group(1).strip();
    if (form.group(1) != null
        && (!LABEL.matcher(label).matches()
            || TAKEN.contains(label)
            || Methods.names().contains(label))) {
      throw RefusedException.of(
          "a method cannot have the label %s. Give a letter and then up to 39 letters, digits or hyphens, which name no method and none of %s.",
          Text.quote(label), String.join(", ", TAKEN));
    }
    return new Variant(
        label,
        form.group(2).strip(),
        assignments(requireNonNullElse(form.group(3), ""), "method " + Text.quote(label)));
  }

  /** Cuts a list of methods at the commas that stand outside brackets. */
  public static List<String> split(String list) {
    List<String> methods = new ArrayList<>();
    int from = 0;
    int depth = 0;
    for (int at = 0; at < list.length(); at++) {
      depth += list.charAt(at) == '[' ? 1 : list.charAt(at) == ']' ? -1 : 0;
      if (list.charAt(at) == ',' && depth == 0) {
        methods.add(list.substring(from, at).strip());
        from = at + 1;
      }
    }
    methods.add(list.substring(from).strip());
    return methods;
  }

  /** Reads {@code KEY=TEXT,KEY=TEXT}. Each key is that of a setting, and stands once. */
  public static Map<String, String> assignments(String text, String origin) {
    Map<String, String> all = new LinkedHashMap<>();
    for (String one : text.isBlank() ? new String[0] : BEFORE_A_KEY.split(text, -1)) {
      String[] parts = one.split("=", 2);
      if (parts.length < 2) {
        throw RefusedException.of("%s: %s has no value. Write KEY=VALUE.", origin, Text.quote(one));
      }
      if (all.put(PluginCall.setting(parts[0].strip(), origin).key(), parts[1].strip()) != null) {
        throw RefusedException.of("%s: %s stands twice. Give it once.", origin, parts[0].strip());
      }
    }
    return all;
  }

  /** True for a setting in which the methods of one backtest may differ. */
  public static boolean isOfOneMethod(String key) {
    return key.startsWith(SettingCatalog.OF_A_PLUGIN)
        || (!key.startsWith("treat.")
            && SettingCatalog.OF_METHODS.stream().anyMatch(setting -> setting.key().equals(key)));
  }

  public Method under(Settings shared) {
    Settings settings = shared;
    for (Map.Entry<String, String> one : own.entrySet()) {
      if (!isOfOneMethod(one.getKey())) {
        throw RefusedException.of(
            "method %s: all methods of a backtest share %s. Give it with --set, and run a backtest for each value.",
            Text.quote(label), one.getKey());
      }
      settings = settings.with(one.getKey(), one.getValue(), "method " + Text.quote(label));
      var unused = settings.get(PluginCall.setting(one.getKey(), label));
    }
    return Methods.named(method, settings);
  }

  /** As {@link #parse} reads it. */
  public String text() {
    return label
        + "="
        + method
        + own.entrySet().stream()
            .map(one -> one.getKey() + "=" + one.getValue())
            .collect(Collectors.joining(",", "[", "]"));
  }
}
