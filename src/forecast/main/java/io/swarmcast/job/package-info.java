/** The public requests and results. */
@NullMarked
package io.swarmcast.job;

import org.jspecify.annotations.NullMarked;
