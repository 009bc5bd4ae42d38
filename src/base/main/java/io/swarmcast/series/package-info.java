/** Values and the calendars that they follow. */
@NullMarked
package io.swarmcast.series;

import org.jspecify.annotations.NullMarked;
