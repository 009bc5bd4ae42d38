/** What a user's own learner, method, loss or problem implements, and where it is registered. */
@NullMarked
package io.swarmcast.plugin;

import org.jspecify.annotations.NullMarked;
