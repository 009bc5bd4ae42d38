/** Time series as data: values, covariates, and the calendars that give their times. */
@NullMarked
package io.swarmcast.series;

import org.jspecify.annotations.NullMarked;
