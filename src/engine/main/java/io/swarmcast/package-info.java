/** The Java API. Start at {@link io.swarmcast.Swarmcast}. */
@NullMarked
package io.swarmcast;

import org.jspecify.annotations.NullMarked;
