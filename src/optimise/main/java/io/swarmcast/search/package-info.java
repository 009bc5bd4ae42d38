/**
 * Searches for the best way to cut a horizon into segments: a particle swarm, a genetic algorithm
 * and an exact path. They are pure steps, and know nothing of actors or models.
 */
@NullMarked
package io.swarmcast.search;

import org.jspecify.annotations.NullMarked;
