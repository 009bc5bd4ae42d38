/** Methods that learn from one series. */
@NullMarked
package io.swarmcast.method.local;

import org.jspecify.annotations.NullMarked;
