/** A table's cells, held compactly whatever their format, and the notes on how they were read. */
@NullMarked
package io.swarmcast.io.read.body;

import org.jspecify.annotations.NullMarked;
