/** Reads a whole column as numbers: its decimal mark, and what stands for a missing value. */
@NullMarked
package io.swarmcast.io.read.number;

import org.jspecify.annotations.NullMarked;
