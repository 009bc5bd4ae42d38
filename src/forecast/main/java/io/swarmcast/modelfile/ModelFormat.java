package io.swarmcast.modelfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.RefusedException;
import io.swarmcast.features.Framing;
import io.swarmcast.interval.Calibration;
import io.swarmcast.interval.MixedCalibration;
import io.swarmcast.interval.SignedCalibration;
import io.swarmcast.interval.SymmetricCalibration;
import io.swarmcast.learn.Average;
import io.swarmcast.learn.PerOutput;
import io.swarmcast.learn.PluginRegressor;
import io.swarmcast.learn.Regressor;
import io.swarmcast.learn.fnn.Network;
import io.swarmcast.learn.lazy.Neighbours;
import io.swarmcast.learn.ncstar.Ncstar;
import io.swarmcast.learn.regression.Linear;
import io.swarmcast.learn.regression.Splines;
import io.swarmcast.learn.regression.SupportVectors;
import io.swarmcast.learn.statistical.Arima;
import io.swarmcast.learn.statistical.Ets;
import io.swarmcast.learn.statistical.StatisticalModel;
import io.swarmcast.learn.statistical.Theta;
import io.swarmcast.learn.tabular.Forest;
import io.swarmcast.learn.tabular.QuantileNet;
import io.swarmcast.learn.tabular.TableModel;
import io.swarmcast.model.Autoregression;
import io.swarmcast.model.Blend;
import io.swarmcast.model.DemandRate;
import io.swarmcast.model.Ensemble;
import io.swarmcast.model.Forecaster;
import io.swarmcast.model.GrowingInputs;
import io.swarmcast.model.HorizonModel;
import io.swarmcast.model.Mixture;
import io.swarmcast.model.PluginForecaster;
import io.swarmcast.model.Recursion;
import io.swarmcast.model.RegressionForecaster;
import io.swarmcast.model.SeasonalNaive;
import io.swarmcast.model.SegmentAverage;
import io.swarmcast.model.StatisticalForecaster;
import io.swarmcast.model.StructuralForecaster;
import io.swarmcast.model.TabularForecaster;
import io.swarmcast.prepare.Transform;
import io.swarmcast.structural.Effect;
import io.swarmcast.structural.Season;
import io.swarmcast.structural.Term;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A saved model as JSON, with a line for its head and one for each series, so that it can be
 * written and read in parts. Only the types named here can be read, and their names never change.
 */
public final class ModelFormat {
  static final Map<Class<?>, String> NAMES =
      Map.ofEntries(
          Map.entry(SeasonalNaive.class, "seasonal-naive"),
          Map.entry(RegressionForecaster.class, "learned"),
          Map.entry(StatisticalForecaster.class, "classic"),
          Map.entry(DemandRate.class, "rate"),
          Map.entry(Ensemble.class, "ensemble"),
          Map.entry(Blend.class, "blend"),
          Map.entry(TabularForecaster.class, "tabular"),
          Map.entry(Mixture.class, "mixture"),
          Map.entry(StructuralForecaster.class, "structural"),
          Map.entry(Autoregression.class, "autoregression"),
          Map.entry(MixedCalibration.class, "mixed"),
          Map.entry(Term.Ramps.class, "ramps"),
          Map.entry(Season.Waves.class, "waves"),
          Map.entry(Season.Places.class, "places"),
          Map.entry(Season.Parts.class, "parts"),
          Map.entry(Effect.Line.class, "line"),
          Map.entry(Effect.Curve.class, "curve"),
          Map.entry(Effect.Labels.class, "labels"),
          Map.entry(Effect.Dated.class, "dated"),
          Map.entry(Effect.Weekdays.class, "weekdays"),
          Map.entry(Forest.class, "forest"),
          Map.entry(QuantileNet.class, "quantile-net"),
          Map.entry(Framing.WithCovariates.class, "lags-and-covariates"),
          Map.entry(SymmetricCalibration.class, "symmetric"),
          Map.entry(SignedCalibration.class, "signed"),
          Map.entry(Theta.class, "theta"),
          Map.entry(Ets.class, "ets"),
          Map.entry(Arima.class, "arima"),
          Map.entry(Transform.Rescale.class, "rescale"),
          Map.entry(Transform.Logarithm.class, "logarithm"),
          Map.entry(Transform.Season.class, "season"),
          Map.entry(Transform.Factors.class, "factors"),
          Map.entry(Transform.Trend.class, "trend"),
          Map.entry(Transform.DayOfMonth.class, "day-of-month"),
          Map.entry(Framing.Lags.class, "lags"),
          Map.entry(Framing.Pooled.class, "pooled"),
          Map.entry(SegmentAverage.class, "segment-average"),
          Map.entry(Recursion.class, "recursion"),
          Map.entry(GrowingInputs.class, "growing-inputs"),
          Map.entry(Network.class, "network"),
          Map.entry(Average.class, "average"),
          Map.entry(PerOutput.class, "per-output"),
          Map.entry(Linear.class, "linear"),
          Map.entry(SupportVectors.class, "support-vectors"),
          Map.entry(Splines.class, "splines"),
          Map.entry(Neighbours.class, "neighbours"),
          Map.entry(Ncstar.class, "ncstar"),
          Map.entry(PluginRegressor.class, "plugin-learner"),
          Map.entry(PluginForecaster.class, "plugin-method"));

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  private interface Named {}

  /** Between the lines of two series, and after the last. */
  public static final String BETWEEN = ",\n";

  public static final String END = "\n]}\n";

  static final JsonMapper MAPPER = mapper();

  /** A larger file is only indexed, and its series are parsed where they are used. */
  private static final long MAX_BYTES_PARSED = 16 << 20;

  private ModelFormat() {}

  private static JsonMapper mapper() {
    JsonMapper.Builder builder =
        JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    List.of(
            Forecaster.class,
            StatisticalModel.class,
            Transform.class,
            Framing.class,
            HorizonModel.class,
            Regressor.class,
            TableModel.class,
            Term.class,
            Calibration.class)
        .forEach(type -> builder.addMixIn(type, Named.class));
    NAMES.forEach((type, name) -> builder.registerSubtypes(new NamedType(type, name)));
    return builder.addModule(SharedMatrices.module()).build();
  }

  public static void write(ModelFile contents, Writer out) throws IOException {
    out.write(startOf(contents));
    ObjectWriter writer = writer(contents.shared());
    for (int at = 0; at < contents.series().size(); at++) {
      out.write(at == 0 ? "" : BETWEEN);
      out.write(
          contents.series() instanceof ModelLines lines
              ? new String(lines.line(at), UTF_8)
              : writer.writeValueAsString(contents.series().get(at)));
    }
    out.write(END);
  }

  /** What comes before the first series. */
  public static String startOf(ModelFile contents) throws IOException {
    String whole =
        writer(List.of())
            .writeValueAsString(
                contents.with(contents.holdoutErrors(), contents.shared(), List.of()));
    return whole.substring(0, whole.length() - "]}".length()) + "\n";
  }

  static ObjectWriter writer(List<double[][]> shared) {
    return MAPPER
        .writer()
        .withAttribute(SharedMatrices.Positions.class, new SharedMatrices.Positions(shared));
  }

  static ObjectReader reader(SharedMatrices.Read matrices) {
    return MAPPER.reader().withAttribute(SharedMatrices.Read.class, matrices);
  }

  static RefusedException damaged(String file, Exception cause) {
    if (cause instanceof ModelCheck.LacksPlugin lacking) {
      return new RefusedException(file + ": " + lacking.getMessage(), lacking);
    }
    return new RefusedException(
        file
            + ": this model is damaged or cut short. Restore it from a copy, or train it again with forecast --save-model.",
        cause);
  }

  public static ModelFile read(Path file) {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new RefusedException(file + ": there is no such model file to read. Check the path.");
    }
    return read(() -> Files.newInputStream(file), file.toFile().length(), file.toString());
  }

  /** A model's bytes, which are read twice. */
  public interface Bytes {
    InputStream open() throws IOException;
  }

  public static ModelFile read(Bytes bytes, long size, String file) {
    int version = version(bytes, file);
    if (version > ModelFile.VERSION) {
      throw RefusedException.of(
          "%s: this model has format version %d, and this Swarmcast reads up to version %d. Upgrade Swarmcast, or train the model again.",
          file, version, ModelFile.VERSION);
    }
    try {
      SharedMatrices.Read matrices = new SharedMatrices.Read(List.of());
      if (version == ModelFile.VERSION) {
        ModelFile indexed = size > MAX_BYTES_PARSED ? ModelLines.index(bytes, file) : null;
        return indexed != null
            ? indexed
            : ModelCheck.checked(reader(matrices).readValue(bytes.open(), ModelFile.class));
      }
      ObjectNode tree = (ObjectNode) MAPPER.readTree(bytes.open());
      ModelFile old =
          reader(matrices)
              .treeToValue(
                  Version2.upgrade(version == 1 ? Version1.upgrade(tree) : tree), ModelFile.class);
      return ModelCheck.checked(
          old.with(
              old.holdoutErrors(),
              matrices.referredTo.stream().map(matrices.all::get).toList(),
              old.series()));
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  /** The format and the version come first in every version. */
  private static int version(Bytes bytes, String file) {
    String refusal =
        file
            + ": this is not a Swarmcast model, or it is cut short. Give the model first and the data second; forecast --save-model writes one.";
    try (JsonParser parser = MAPPER.createParser(bytes.open())) {
      if (parser.nextToken() == JsonToken.START_OBJECT
          && "format".equals(parser.nextFieldName())
          && ModelFile.FORMAT.equals(parser.nextTextValue())
          && "version".equals(parser.nextFieldName())) {
        return parser.nextIntValue(0);
      }
    } catch (IOException e) {
      throw new RefusedException(refusal, e);
    }
    throw new RefusedException(refusal);
  }
}
