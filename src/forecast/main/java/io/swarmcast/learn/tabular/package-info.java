/** Learners for one large table of rows: boosted trees and a quantile network. */
@NullMarked
package io.swarmcast.learn.tabular;

import org.jspecify.annotations.NullMarked;
