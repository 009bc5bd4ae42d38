package io.swarmcast.job;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.setting.JobSettings;
import java.time.Duration;
import java.util.Arrays;

/** The common settings of the requests that train, by name and type. */
@PublicApi
public sealed interface TrainingOptions<Q> extends OutputOptions<Q>
    permits ForecastRequest, EvaluateRequest {
  /** Gives the cycle lengths, such as 24 and 168, instead of leaving them to each series. */
  default Q withSeasons(int... lengths) {
    return with(JobSettings.SEASON.key(), Arrays.stream(lengths).boxed().toList());
  }

  /** The same series, settings and seed give the same result, to the bit. */
  default Q withSeed(long seed) {
    return with(JobSettings.SEED.key(), seed);
  }

  /** Series that are not done by then get a simpler forecast. */
  default Q withTimeLimit(Duration limit) {
    return with(JobSettings.TIME_LIMIT.key(), Decimals.seconds(limit));
  }
}
