/** Prediction intervals, and their calibration. */
@NullMarked
package io.swarmcast.interval;

import org.jspecify.annotations.NullMarked;
