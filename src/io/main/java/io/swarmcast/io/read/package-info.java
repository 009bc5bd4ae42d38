/** Reads series from files as people save them. docs/input.md gives the rules. */
@NullMarked
package io.swarmcast.io.read;

import org.jspecify.annotations.NullMarked;
