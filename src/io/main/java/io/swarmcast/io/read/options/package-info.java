/** What the user has said about a file, and the limits that it is held to. */
@NullMarked
package io.swarmcast.io.read.options;

import org.jspecify.annotations.NullMarked;
