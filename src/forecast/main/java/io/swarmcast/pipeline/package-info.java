/** The stages of a job, in order. */
@NullMarked
package io.swarmcast.pipeline;

import org.jspecify.annotations.NullMarked;
