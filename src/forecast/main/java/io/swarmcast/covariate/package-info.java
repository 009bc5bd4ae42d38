/** Covariates, holidays and events as columns of numbers, and their effects on one series. */
@NullMarked
package io.swarmcast.covariate;

import org.jspecify.annotations.NullMarked;
