/** Fitted models. They are immutable, and forecast from any later history without training. */
@NullMarked
package io.swarmcast.model;

import org.jspecify.annotations.NullMarked;
