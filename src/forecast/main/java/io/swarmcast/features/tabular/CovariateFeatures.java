package io.swarmcast.features.tabular;

import io.swarmcast.covariate.Predictor;
import io.swarmcast.covariate.PredictorReader;
import io.swarmcast.series.History;
import io.swarmcast.stats.PrefixSums;
import io.swarmcast.stats.Vectors;
import java.util.List;

/**
 * The features of one series that come from covariates and events. An unknown value counts as the
 * column's recent mean.
 */
final class CovariateFeatures {
  private final TabularFeatures layout;
  private final Spans spans;
  private final List<Predictor> predictors;
  private final PrefixSums[] columns;
  private final int events;
  private final int past;
  private final int statics;

  CovariateFeatures(TabularFeatures layout, History history) {
    this.layout = layout;
    spans = layout.spans();
    predictors = layout.predictors();
    events = layout.screen().known().size();
    past = events + layout.screen().events().size();
    statics = past + layout.screen().past().size();
    double[][] raw =
        new PredictorReader(history, 0, history.length() + layout.horizon()).read(predictors);
    columns = new PrefixSums[raw.length];
    for (int c = 0; c < raw.length; c++) {
      double[] standard = layout.standards()[c];
      double[] scaled = Vectors.map(raw[c], value -> (value - standard[0]) / standard[1]);
      columns[c] = new PrefixSums(Vectors.map(scaled, value -> Vectors.clamp(value, -1e4, 1e4)));
    }
  }

  void ofTheOrigin(int origin, FeatureRow row) {
    for (int c = 0; c < statics; c++) {
      if (c < events || c >= past) {
        double recent = recent(c, origin);
        int cycle = Math.max(3, Math.min(spans.cycle(), spans.recent() / 2));
        double lastValue = columns[c].at(origin - 1, recent);
        double lastCycle = columns[c].mean(origin - cycle, origin, recent);
        row.add("last value against the recent mean of", predictors.get(c), lastValue - recent);
        row.add("last cycle against the recent mean of", predictors.get(c), lastCycle - recent);
      }
    }
    for (int c = statics; c < columns.length; c++) {
      row.add("static", predictors.get(c), columns[c].at(0, 0));
    }
  }

  private double recent(int c, int origin) {
    return columns[c].mean(
        origin - spans.recent(), origin, columns[c].mean(origin - spans.memory(), origin, 0));
  }

  void ofAStep(int origin, int step, FeatureRow row) {
    int t = origin + step;
    int place = t - spans.cycle() * (step / spans.cycle() + 1);
    int longPlace = t - spans.longLag() * (step / spans.longLag() + 1);
    // The future is known only as far as the horizon, so training must not see further.
    int end = origin + layout.horizon();
    for (int c = 0; c < events; c++) {
      PrefixSums x = columns[c];
      Predictor predictor = predictors.get(c);
      double recent = recent(c, origin);
      double now = x.at(t, recent);
      row.add("value of", predictor, now);
      row.add("against the recent mean of", predictor, now - recent);
      row.add("against the same place of", predictor, now - x.at(place, recent));
      if (predictor.kind() == Predictor.Kind.NUMBER) {
        double earlier = 0;
        for (int ago = 0; ago < 4; ago++) {
          earlier += x.at(place - ago * spans.cycle(), recent) / 4;
        }
        int half = Math.min(spans.cycle(), spans.recent() / 2) / 2 + 1;
        row.add("against the last four places of", predictor, now - earlier);
        row.add("against the long lag of", predictor, now - x.at(longPlace, earlier));
        row.add("step before of", predictor, x.at(t - 1, now) - now);
        row.add("step after of", predictor, t + 1 < end ? x.at(t + 1, now) - now : 0);
        double around = x.mean(t - half, Math.min(end, t + half), recent);
        row.add("surroundings of", predictor, around - recent);
      }
    }
    for (int c = events; c < past; c++) {
      PrefixSums x = columns[c];
      Predictor event = predictors.get(c);
      double now = x.at(t, 0);
      row.add("event", event, now);
      if (event.from() == 0) {
        row.add("against the same place of event", event, now - x.at(place, 0));
        row.add("against the long lag of event", event, now - x.at(longPlace, now));
      }
    }
    for (int c = past; c < statics; c++) {
      double recent = recent(c, origin);
      int leading = t - layout.screen().leads()[c - past];
      double ahead = leading < origin ? columns[c].at(leading, recent) - recent : 0;
      row.add("leading value of", predictors.get(c), ahead);
      row.add("same place of", predictors.get(c), columns[c].at(place, recent) - recent);
    }
  }
}
