/**
 * Searches as pure steps from state to state. They know nothing of actors or of forecasting models.
 */
@NullMarked
package io.swarmcast.search;

import org.jspecify.annotations.NullMarked;
