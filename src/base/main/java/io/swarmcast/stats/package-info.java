/** Array arithmetic, summary statistics, forecast error measures and statistical tests. */
@NullMarked
package io.swarmcast.stats;

import org.jspecify.annotations.NullMarked;
