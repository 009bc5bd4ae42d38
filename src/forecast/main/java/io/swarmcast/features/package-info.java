/** Turns a history into a learner's training rows, and into its inputs at a forecast origin. */
@NullMarked
package io.swarmcast.features;

import org.jspecify.annotations.NullMarked;
