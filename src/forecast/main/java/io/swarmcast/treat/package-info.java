/** Recognises launches, shocks, closed days and the like in a history, and treats them. */
@NullMarked
package io.swarmcast.treat;

import org.jspecify.annotations.NullMarked;
