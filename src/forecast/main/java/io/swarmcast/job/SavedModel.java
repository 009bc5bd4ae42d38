package io.swarmcast.job;

import io.swarmcast.core.Internal;
import io.swarmcast.core.Memo;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Settings;
import io.swarmcast.core.WholeFile;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.modelfile.ModelFile;
import io.swarmcast.modelfile.ModelFormat;
import io.swarmcast.modelfile.ModelIndex;
import io.swarmcast.series.Covariate;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** The fitted models of a forecast job. They forecast from newer data without training. */
@PublicApi
public final class SavedModel {
  private final ModelFile contents;
  private final Memo<ModelIndex> index = new Memo<>();

  SavedModel(ModelFile contents) {
    this.contents = contents;
  }

  /**
   * Reads a file that {@link #write} made, in this release or an earlier one.
   *
   * @throws RefusedException if it is damaged, no model, or from a later release
   */
  public static SavedModel read(Path file) {
    return new SavedModel(ModelFormat.read(file));
  }

  /** Messages call the bytes {@code name}. */
  @Internal
  public static SavedModel read(byte[] bytes, String name) {
    return read(() -> new ByteArrayInputStream(bytes), bytes.length, name);
  }

  @Internal
  public static SavedModel read(ModelFormat.Bytes bytes, long size, String name) {
    return new SavedModel(ModelFormat.read(bytes, size, name));
  }

  /** Writes the file whole or not at all. */
  public void write(Path file) throws IOException {
    WholeFile.write(file, this::writeTo);
  }

  /** Writes what the file holds. */
  public void writeTo(Writer out) throws IOException {
    ModelFormat.write(contents, out);
  }

  public String method() {
    return contents.method();
  }

  /** The most steps that it can forecast. */
  public int horizon() {
    return contents.horizon();
  }

  /** The ids of the series that it knows. */
  public List<String> ids() {
    return index().ids();
  }

  /**
   * Settings under which a file's columns get the roles that they had in training, unless others
   * are given.
   */
  @Internal
  public Settings withRoles(Settings given) {
    Settings settings = withJobOptions(given);
    for (Covariate.Role role : Covariate.Role.values()) {
      List<String> names =
          contents.covariates().stream()
              .filter(column -> column.role() == role)
              .map(ModelFile.Column::name)
              .toList();
      if (!names.isEmpty() && given.isDefault(role.columns())) {
        settings = settings.with(role.columns().key(), names, "the model");
      }
    }
    return settings;
  }

  /** With the options of its training that a prediction keeps, unless others are given. */
  Settings withJobOptions(Settings given) {
    Settings settings = given;
    for (Setting<?> kept :
        List.of(
            JobSettings.HIERARCHY,
            JobSettings.HOLIDAYS,
            JobSettings.BOUNDS,
            JobSettings.RECONCILE)) {
      String trained = contents.settings().get(kept.key());
      if (trained != null && given.isDefault(kept)) {
        settings = settings.with(kept.key(), trained, "the model");
      }
    }
    return settings;
  }

  ModelIndex index() {
    return index.get(() -> new ModelIndex(contents));
  }

  ModelFile contents() {
    return contents;
  }
}
