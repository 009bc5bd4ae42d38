/** Sums of series, and the reconciliation that makes their forecasts add up. */
@NullMarked
package io.swarmcast.hierarchy;

import org.jspecify.annotations.NullMarked;
