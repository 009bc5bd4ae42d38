/** The actors. They carry messages and own lifetimes; the algorithms are on the floors below. */
@NullMarked
package io.swarmcast.engine;

import org.jspecify.annotations.NullMarked;
