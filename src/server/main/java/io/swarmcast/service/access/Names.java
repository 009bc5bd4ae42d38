package io.swarmcast.service.access;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.util.regex.Pattern;

/** The names of datasets, models and tokens. They stand in paths, keys and labels as they are. */
public final class Names {
  private static final Pattern FORM = Pattern.compile("[A-Za-z0-9][\\w.-]{0,99}");

  private Names() {}

  public static boolean isOne(String name) {
    return FORM.matcher(name).matches();
  }

  public static String checked(String name, String noun) {
    if (!isOne(name)) {
      throw RefusedException.of(
          "a %s cannot be named %s. Give up to 100 letters, digits, dots, hyphens and underscores, starting with a letter or a digit.",
          noun, Text.quote(name));
    }
    return name;
  }
}
