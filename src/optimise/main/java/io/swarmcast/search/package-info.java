/**
 * Searches as pure steps, which know nothing of actors or models: one loop, the swarms and
 * populations that it runs, and the cuts of a horizon.
 */
@NullMarked
package io.swarmcast.search;

import org.jspecify.annotations.NullMarked;
