/** The last check of a forecast, against its own history and its group: what needs a look. */
@NullMarked
package io.swarmcast.review;

import org.jspecify.annotations.NullMarked;
