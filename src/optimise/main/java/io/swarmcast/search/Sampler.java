package io.swarmcast.search;

import java.util.List;

/** A search that draws its members' positions from one state, as CMA-ES does. */
public interface Sampler {
  /** At least one position, and at most {@code most}. They can be scored side by side. */
  List<double[]> ask(int most);

  /** Takes the fitness of the positions that it gave last. */
  void tell(List<Scored> scored);
}
