/** Puts the facts of a fit into words. */
@NullMarked
package io.swarmcast.wording;

import org.jspecify.annotations.NullMarked;
