package io.swarmcast.prepare;

import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.util.Optional;
import java.util.stream.DoubleStream;
import jdplus.sa.base.api.DecompositionMode;
import jdplus.toolkit.base.api.processing.ProcessingLog;
import jdplus.toolkit.base.api.timeseries.TsData;
import jdplus.toolkit.base.api.timeseries.TsPeriod;
import jdplus.toolkit.base.api.timeseries.TsUnit;
import jdplus.x13.base.api.x13.X13Spec;
import jdplus.x13.base.core.x13.X13Kernel;
import jdplus.x13.base.core.x13.X13Results;

/** X-12-ARIMA seasonal adjustment. This is the only class that touches JDemetra+. */
final class X12 {
  private static final int LONGEST = 900;

  private X12() {}

  /** The seasonal factors; empty under three years, if not monthly or quarterly, or if flat. */
  static Optional<Transform.Factors> estimate(double[] values, int period) {
    if ((period != 12 && period != 4) || values.length < 3 * period || values.length > LONGEST) {
      return Optional.empty();
    }
    // RSA3 has no calendar effects, so the dates do not matter.
    TsPeriod start = TsPeriod.of(TsUnit.ofAnnualFrequency(period), LocalDate.of(2000, 1, 1));
    TsData series = TsData.ofInternal(start, values.clone());
    try {
      // A kernel is not thread-safe, so each call has its own.
      X13Results results = X13Kernel.of(X13Spec.RSA3, null).process(series, ProcessingLog.dummy());
      if (results == null || !results.isValid() || results.getFinals().getD16a() == null) {
        return Optional.empty();
      }
      double[] factors =
          Vectors.concat(
              results.getFinals().getD16().getValues().toArray(),
              results.getFinals().getD16a().getValues().toArray());
      boolean multiplies = results.getDecomposition().getMode() != DecompositionMode.Additive;
      boolean usable =
          DoubleStream.of(factors)
              .allMatch(factor -> Double.isFinite(factor) && (!multiplies || factor > 0));
      return usable
          ? Optional.of(new Transform.Factors(factors, period, multiplies))
          : Optional.empty();
    } catch (RuntimeException refusal) {
      return Optional.empty();
    }
  }
}
