/** The database of jobs, their work in progress, their files and the outbox for Kafka. */
@NullMarked
package io.swarmcast.service.store;

import org.jspecify.annotations.NullMarked;
