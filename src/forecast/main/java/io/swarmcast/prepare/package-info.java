/** Reversible steps that make a series easy to learn, fitted on the training part alone. */
@NullMarked
package io.swarmcast.prepare;

import org.jspecify.annotations.NullMarked;
