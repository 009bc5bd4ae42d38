/** Methods and multi-step strategies: which tasks make a forecast. */
@NullMarked
package io.swarmcast.strategy;

import org.jspecify.annotations.NullMarked;
