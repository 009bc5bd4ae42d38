/** Lazy learning: nearest neighbours, whose number is chosen for each query. */
@NullMarked
package io.swarmcast.learn.lazy;

import org.jspecify.annotations.NullMarked;
