/** Learners: from rows of inputs and targets to a model that predicts. */
@NullMarked
package io.swarmcast.learn;

import org.jspecify.annotations.NullMarked;
