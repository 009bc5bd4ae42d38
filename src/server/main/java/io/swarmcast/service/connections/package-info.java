/** The folders, buckets and databases that a service's operator lets jobs use by name. */
@NullMarked
package io.swarmcast.service.connections;

import org.jspecify.annotations.NullMarked;
