/** Jobs from a Kafka topic, and their results to another. */
@NullMarked
package io.swarmcast.service.kafka;

import org.jspecify.annotations.NullMarked;
