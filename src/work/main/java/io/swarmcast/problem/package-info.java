/** Optimises a user's own problem: repeats of a search as units of work, and their comparison. */
@NullMarked
package io.swarmcast.problem;

import org.jspecify.annotations.NullMarked;
