/** Input selection: chooses which lags a learner sees. */
@NullMarked
package io.swarmcast.select;

import org.jspecify.annotations.NullMarked;
