/** A history as rows of inputs and targets. */
@NullMarked
package io.swarmcast.features;

import org.jspecify.annotations.NullMarked;
