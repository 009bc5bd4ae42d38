/** The arithmetic of training, as SIMD and scalar twins that give the same bits. */
@NullMarked
package io.swarmcast.kernel;

import org.jspecify.annotations.NullMarked;
