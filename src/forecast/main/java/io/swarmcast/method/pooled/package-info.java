/** The pooled networks: a global method, fitted once across a group of series. */
@NullMarked
package io.swarmcast.method.pooled;

import org.jspecify.annotations.NullMarked;
