/** Theta, ETS and ARIMA. */
@NullMarked
package io.swarmcast.learn.statistical;

import org.jspecify.annotations.NullMarked;
