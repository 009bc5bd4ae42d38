/** Writes CSV, and files that appear whole or not at all. */
@NullMarked
package io.swarmcast.io.write;

import org.jspecify.annotations.NullMarked;
