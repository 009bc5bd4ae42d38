/** Optimisers of functions of real numbers. They know nothing of what they optimise. */
@NullMarked
package io.swarmcast.search.real;

import org.jspecify.annotations.NullMarked;
