/** What a program needs to describe a problem of its own: a space, its points and a fitness. */
@NullMarked
package io.swarmcast.optimise;

import org.jspecify.annotations.NullMarked;
