/** Turns a file's bytes into a table. Each kind of file is one {@code InputFormat}. */
@NullMarked
package io.swarmcast.io.read.format;

import org.jspecify.annotations.NullMarked;
