package io.swarmcast.job;

import io.swarmcast.core.Text;
import java.util.List;
import java.util.NoSuchElementException;

/** The answer to a {@link ForecastRequest}. Series keep the request's order. */
public final class ForecastResult {
  private final String method;
  private final List<Forecast> forecasts;
  private final List<SeriesFailure> failures;

  ForecastResult(String method, List<Forecast> forecasts, List<SeriesFailure> failures) {
    this.method = method;
    this.forecasts = List.copyOf(forecasts);
    this.failures = List.copyOf(failures);
  }

  /** The method, as it was typed. */
  public String method() {
    return method;
  }

  public List<Forecast> forecasts() {
    return forecasts;
  }

  public List<SeriesFailure> failures() {
    return failures;
  }

  /**
   * The forecast of one series.
   *
   * @throws NoSuchElementException if it failed or was not in the request
   */
  public Forecast forecast(String id) {
    return forecasts.stream()
        .filter(forecast -> forecast.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new NoSuchElementException(
                    "series "
                        + Text.quote(id)
                        + " has no forecast: "
                        + failures.stream()
                            .filter(failure -> failure.id().equals(id))
                            .map(SeriesFailure::reason)
                            .findFirst()
                            .orElse("it was not in the request")));
  }
}
