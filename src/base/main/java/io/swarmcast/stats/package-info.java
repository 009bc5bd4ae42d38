/** Summaries, error measures and statistical tests. */
@NullMarked
package io.swarmcast.stats;

import org.jspecify.annotations.NullMarked;
