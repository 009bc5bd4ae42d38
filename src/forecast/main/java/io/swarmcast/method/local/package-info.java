/** Local methods, which fit a learner to each series alone. */
@NullMarked
package io.swarmcast.method.local;

import org.jspecify.annotations.NullMarked;
