/** Sends the outbox's messages to declared webhooks. */
@NullMarked
package io.swarmcast.service.webhooks;

import org.jspecify.annotations.NullMarked;
