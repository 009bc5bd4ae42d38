package io.swarmcast.model;

import io.swarmcast.series.History;
import java.util.List;

/**
 * The forecast combination in saved models of version 2. Tabular members see the history as it is,
 * and the others adjusted.
 */
public record Blend(List<Forecaster> members, Mix mix, Adjustment adjustment)
    implements Forecaster {
  @Override
  public int valuesNeeded() {
    return members.stream().mapToInt(Forecaster::valuesNeeded).max().orElse(1);
  }

  @Override
  public double[] forecast(History history, int horizon) {
    return trajectory(history, horizon).values();
  }

  @Override
  public Trajectory trajectory(History history, int horizon) {
    return mix.apply(ofMembers(history, horizon), horizon);
  }

  @Override
  public List<Trajectory> ofMembers(History history, int horizon) {
    History adjusted =
        members.stream().allMatch(TabularForecaster.class::isInstance)
            ? history
            : adjustment.remove(history);
    return members.stream()
        .map(
            member ->
                member instanceof TabularForecaster
                    ? member.trajectory(history, horizon)
                    : Trajectory.of(
                        adjustment.restore(member.forecast(adjusted, horizon), history)))
        .toList();
  }
}
