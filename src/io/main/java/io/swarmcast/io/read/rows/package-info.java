/**
 * Reads the rows of a table as they are, for data that continues series which are known already.
 */
@NullMarked
package io.swarmcast.io.read.rows;

import org.jspecify.annotations.NullMarked;
