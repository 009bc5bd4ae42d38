/** The HTTP routes and the dashboard. */
@NullMarked
package io.swarmcast.service.http;

import org.jspecify.annotations.NullMarked;
