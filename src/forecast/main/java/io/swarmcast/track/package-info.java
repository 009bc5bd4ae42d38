/** Scores forecasts that were issued earlier against what came. */
@NullMarked
package io.swarmcast.track;

import org.jspecify.annotations.NullMarked;
