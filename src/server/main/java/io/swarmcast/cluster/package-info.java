/** The worker pool across nodes, on Akka Cluster. */
@NullMarked
package io.swarmcast.cluster;

import org.jspecify.annotations.NullMarked;
