/** The default method: a weighted mean of other methods. */
@NullMarked
package io.swarmcast.method.auto;

import org.jspecify.annotations.NullMarked;
