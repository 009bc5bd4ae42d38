/** Finds the values that a model did not expect. */
@NullMarked
package io.swarmcast.anomaly;

import org.jspecify.annotations.NullMarked;
