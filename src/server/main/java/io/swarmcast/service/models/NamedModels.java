package io.swarmcast.service.models;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Gzip;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.io.read.Reading;
import io.swarmcast.job.AnomalyRequest;
import io.swarmcast.job.AnomalyResult;
import io.swarmcast.job.DirectPrediction;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.JobSpec;
import io.swarmcast.job.SavedModel;
import io.swarmcast.series.Series;
import io.swarmcast.service.access.Caller;
import io.swarmcast.service.access.Names;
import io.swarmcast.service.jobs.JobLimits;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.jobs.RequestOptions;
import io.swarmcast.service.jobs.Submission;
import io.swarmcast.service.store.JobStore;
import io.swarmcast.service.store.ModelStore;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * What clients can do with named models. A prediction runs on the caller's thread, and so waits for
 * no job.
 */
public record NamedModels(ModelStore store, ModelCache cache, Settings settings) {

  /** Returns true if the name was free. */
  public boolean put(String name, byte[] file, Caller author) {
    SavedModel model = SavedModel.read(file, "the model");
    ObjectNode about =
        Json.object()
            .put("method", model.method())
            .put("horizon", model.horizon())
            .put("series", model.ids().size());
    Optional<ModelStore.ModelRow> replaced = store.named(Names.checked(name, "model"));
    boolean isNew =
        store.put(
            new ModelStore.ModelRow(
                UUID.randomUUID().toString(), name, Json.text(about), author.name(), Instant.now()),
            Gzip.member(out -> out.write(file)),
            settings.get(MachineSettings.SERVICE_MAX_MODELS),
            JobLimits.from(settings).reserve());
    replaced.ifPresent(old -> cache.forget(old.id()));
    return isNew;
  }

  public void delete(ModelStore.ModelRow model) {
    store.delete(model.id());
    cache.forget(model.id());
  }

  public static ObjectNode describe(ModelStore.ModelRow model) {
    ObjectNode about = Json.object().put("name", model.name());
    about.setAll(Json.read(model.about(), ObjectNode.class));
    return about.put("author", model.author()).put("created", model.created().toString());
  }

  /** Empty if there is no model of that name. */
  public Optional<SavedModel> find(String name) {
    Supplier<Optional<SavedModel>> current =
        () -> store.named(name).flatMap(row -> cache.get(row.id()));
    // It may be replaced between the two steps.
    return current.get().or(current);
  }

  public ForecastResult predict(SavedModel model, JobStore.Input file, RequestOptions options) {
    JobSpec spec = options.prediction(settings, model);
    Reading reading = read(file, options, spec);
    return DirectPrediction.of(
            spec.with(Submission.planningOf(file, spec.settings(), reading.facts())),
            seriesOf(reading),
            false)
        .checked()
        .run();
  }

  /** Its one level is that of the bounds. */
  public AnomalyResult anomalies(SavedModel model, JobStore.Input file, RequestOptions options) {
    JobSpec spec = options.prediction(settings, model);
    double level =
        spec.settings().get(JobSettings.LEVEL).isEmpty()
            ? AnomalyRequest.USUAL_LEVEL
            : AnomalyRequest.levelIn(spec.settings());
    return AnomalyRequest.of(model, seriesOf(read(file, options, spec)))
        .withLevel(level)
        .withSettings(spec.settings())
        .run();
  }

  private Reading read(JobStore.Input file, RequestOptions options, JobSpec spec) {
    Reading reading = Submission.read(file, options.name("the upload"), spec);
    checkCount(reading.series().size(), "Send a job of the kind predict", settings);
    return reading;
  }

  private static List<Series> seriesOf(Reading reading) {
    return reading.series().stream().map(Series::fromFirstValue).toList();
  }

  /** Refuses more series than a request that waits for its answer may have. */
  public static void checkCount(int series, String fix, Settings settings) {
    int most = settings.get(MachineSettings.SERVICE_MAX_PREDICTED);
    if (series > most) {
      throw RefusedException.of(
          "the request is for %,d series, and at most %,d are forecast at once. %s, or raise service.max-predicted.",
          series, most, fix);
    }
  }
}
