/** What a forecasting method is, and the methods that need no learner. */
@NullMarked
package io.swarmcast.method;

import org.jspecify.annotations.NullMarked;
