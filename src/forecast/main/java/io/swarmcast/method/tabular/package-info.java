/** The methods that learn from one table of a group's rows: trees and the quantile network. */
@NullMarked
package io.swarmcast.method.tabular;

import org.jspecify.annotations.NullMarked;
