/** Multi-step strategies, such as recursive, direct and MIMO: how models cover a horizon. */
@NullMarked
package io.swarmcast.strategy;

import org.jspecify.annotations.NullMarked;
