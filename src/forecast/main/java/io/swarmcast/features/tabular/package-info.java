/** The features of the trees and the quantile network: a row for each origin and step. */
@NullMarked
package io.swarmcast.features.tabular;

import org.jspecify.annotations.NullMarked;
