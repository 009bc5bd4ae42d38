/** Benchmark data that is generated or downloaded. */
@NullMarked
package io.swarmcast.io.datasets;

import org.jspecify.annotations.NullMarked;
