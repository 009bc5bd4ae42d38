/** Theta, exponential smoothing and ARIMA. */
@NullMarked
package io.swarmcast.learn.classic;

import org.jspecify.annotations.NullMarked;
