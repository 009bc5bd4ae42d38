/** Runs a job on a large folder, whose files the nodes read themselves. */
@NullMarked
package io.swarmcast.folder;

import org.jspecify.annotations.NullMarked;
