/** The ways to cover a horizon with a learner's models. */
@NullMarked
package io.swarmcast.strategy;

import org.jspecify.annotations.NullMarked;
