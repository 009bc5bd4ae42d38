/** Three-layer feed-forward networks and their training. */
@NullMarked
package io.swarmcast.learn.fnn;

import org.jspecify.annotations.NullMarked;
