/** Tables on their way out: an {@code OutputTable} streams typed rows to a {@code TableFormat}. */
@NullMarked
package io.swarmcast.io.write;

import org.jspecify.annotations.NullMarked;
