package io.swarmcast.model;

import io.swarmcast.core.SharedValue;
import io.swarmcast.features.Framing;
import io.swarmcast.series.History;
import java.util.List;

/** The way in which a strategy puts segment models together to cover a horizon. */
public interface HorizonModel extends SharedValue {
  /** The next values of a prepared series. */
  double[] extend(History prepared, Framing framing, int horizon);

  List<SegmentModel> models();
}
