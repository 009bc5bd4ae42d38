/** The long-running service, put together from its parts. */
@NullMarked
package io.swarmcast.service;

import org.jspecify.annotations.NullMarked;
