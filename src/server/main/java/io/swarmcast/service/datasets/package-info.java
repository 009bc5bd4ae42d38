/**
 * The service's datasets: their options, their observations, and the keepers that update and refit
 * them.
 */
@NullMarked
package io.swarmcast.service.datasets;

import org.jspecify.annotations.NullMarked;
