/** The classical statistical models, Theta, ETS and ARIMA, and their estimation. */
@NullMarked
package io.swarmcast.learn.statistical;

import org.jspecify.annotations.NullMarked;
