/** Typed tables on their way in: a {@code TableSource} gives batches of typed columns. */
@NullMarked
package io.swarmcast.io.table;

import org.jspecify.annotations.NullMarked;
