package io.swarmcast.io.read;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.io.read.layout.PlanningTable;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.series.Planning;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a lifecycle or overrides from a table in any format, as {@code --lifecycle} and {@code
 * --overrides} do.
 *
 * <pre>{@code
 * request.withOverrides(new PlanningReader(Settings.defaults()).overrides(Path.of("overrides.xlsx")));
 * }</pre>
 */
@PublicApi
public final class PlanningReader {
  private final Settings settings;
  private final ReadOptions options;

  /** It heeds the limits, the date format, the static columns and the hierarchy. */
  public PlanningReader(Settings settings) {
    this.settings = settings;
    options = ReadOptions.from(settings.with(InputSettings.SENTINELS, false));
  }

  public List<Lifecycle> lifecycle(Path file) {
    return read(SideFile.of(file), null, Map.of()).lifecycle();
  }

  public List<ForecastOverride> overrides(Path file) {
    return requireNonNull(read(null, SideFile.of(file), Map.of()).overrides());
  }

  /**
   * {@code facts} are those of the data's reading, whose order of day and month then holds here
   * too.
   */
  @Internal
  public Planning read(
      @Nullable SideFile lifecycle, @Nullable SideFile overrides, Map<String, String> facts) {
    String dateOrder = facts.getOrDefault("times", "");
    return new Planning(
        lifecycle == null
            ? List.of()
            : open(lifecycle).lifecycle(settings.get(InputSettings.STATIC), dateOrder),
        overrides == null ? null : open(overrides).overrides(dateOrder),
        false);
  }

  /** The series that a lifecycle has rows for. */
  @Internal
  public Set<String> idsIn(@Nullable SideFile lifecycle) {
    return lifecycle == null ? Set.of() : Set.copyOf(open(lifecycle).ids());
  }

  private PlanningTable open(SideFile file) {
    HierarchySpec hierarchy = HierarchySpec.from(settings);
    return new PlanningTable(
        file.tableAsShown(options), options, hierarchy == null ? List.of() : hierarchy.keys());
  }
}
