/** Reads a whole column as times, and finds the zone and the calendar that they lie on. */
@NullMarked
package io.swarmcast.io.read.time;

import org.jspecify.annotations.NullMarked;
