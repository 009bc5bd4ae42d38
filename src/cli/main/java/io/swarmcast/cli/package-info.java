/** The command line: arguments in, exit status out. */
@NullMarked
package io.swarmcast.cli;

import org.jspecify.annotations.NullMarked;
