/**
 * Makes series of a table's rows: gathers transactions into periods, and puts rows on a calendar.
 */
@NullMarked
package io.swarmcast.io.read.assembly;

import org.jspecify.annotations.NullMarked;
