/** Regression learners, which know rows of inputs and targets, and nothing of time series. */
@NullMarked
package io.swarmcast.learn;

import org.jspecify.annotations.NullMarked;
