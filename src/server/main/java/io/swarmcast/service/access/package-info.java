/** Who is asking, and what they may do. */
@NullMarked
package io.swarmcast.service.access;

import org.jspecify.annotations.NullMarked;
