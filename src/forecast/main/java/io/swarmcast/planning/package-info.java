/** What planners add to a model's forecasts: lifecycles, overrides, totals by period and paths. */
@NullMarked
package io.swarmcast.planning;

import org.jspecify.annotations.NullMarked;
