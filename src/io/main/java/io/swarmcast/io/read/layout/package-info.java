/** Finds which rows hold data, and which columns hold ids, times, values and covariates. */
@NullMarked
package io.swarmcast.io.read.layout;

import org.jspecify.annotations.NullMarked;
