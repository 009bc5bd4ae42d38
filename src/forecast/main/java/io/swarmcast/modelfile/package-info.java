/** The saved model as a file, and its upgrades. */
@NullMarked
package io.swarmcast.modelfile;

import org.jspecify.annotations.NullMarked;
