/** A history as one row for each origin and step, with its calendar and covariates. */
@NullMarked
package io.swarmcast.features.tabular;

import org.jspecify.annotations.NullMarked;
