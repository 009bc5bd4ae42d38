package io.swarmcast.series;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.core.setting.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A column that may help to explain a series.
 *
 * @param values from the series' first step on, or just one if it is static; NaN where one is
 *     unknown
 * @param categories empty for numbers; else each value is a position in this list
 */
public record Covariate(String name, Role role, double[] values, List<String> categories) {
  /** When a covariate's values become known. */
  public enum Role {
    KNOWN,
    PAST,
    STATIC;

    /** The setting that names the columns with this role. */
    public Setting<List<String>> columns() {
      return switch (this) {
        case KNOWN -> InputSettings.KNOWN;
        case PAST -> InputSettings.PAST;
        case STATIC -> InputSettings.STATIC;
      };
    }

    /** The role's name as a flag and as a field in JSON. */
    public String title() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A categorical covariate. A null or empty label is an unknown value. */
  public static Covariate ofLabels(
      String name, Role role, List<? extends @Nullable String> labels) {
    Map<String, Integer> codes = new LinkedHashMap<>();
    double[] values = new double[labels.size()];
    for (int i = 0; i < values.length; i++) {
      String label = labels.get(i);
      values[i] =
          label == null || label.isEmpty()
              ? Double.NaN
              : codes.computeIfAbsent(label, unseen -> codes.size());
    }
    return new Covariate(name, role, values, List.copyOf(codes.keySet()));
  }

  /** The category that a known value stands for; empty for a number. */
  public String label(double value) {
    return categories.isEmpty() ? "" : categories.get((int) value);
  }

  public Covariate withValues(double[] changed) {
    return new Covariate(name, role, changed, categories);
  }

  /** Settings that name the columns of some series under their roles. */
  public static Settings withRolesOf(List<Series> series, Settings given) {
    Settings settings = given;
    for (Role role : Role.values()) {
      settings =
          settings.with(
              role.columns(),
              series.stream()
                  .flatMap(one -> one.covariates().columns().stream())
                  .filter(column -> column.role() == role)
                  .map(Covariate::name)
                  .distinct()
                  .toList());
    }
    return settings;
  }
}
