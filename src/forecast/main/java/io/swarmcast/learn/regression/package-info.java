/** Learners to compare with: linear autoregression, support vectors and adaptive splines. */
@NullMarked
package io.swarmcast.learn.regression;

import org.jspecify.annotations.NullMarked;
