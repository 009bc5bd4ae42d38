/** Turns point forecasts into quantiles and intervals, calibrated on hold-out errors. */
@NullMarked
package io.swarmcast.interval;

import org.jspecify.annotations.NullMarked;
