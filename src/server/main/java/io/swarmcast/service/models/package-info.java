/** Saved models that the service holds, and forecasts from them at once. */
@NullMarked
package io.swarmcast.service.models;

import org.jspecify.annotations.NullMarked;
