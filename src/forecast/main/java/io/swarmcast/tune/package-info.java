/**
 * Searches a method's settings by backtests, and confirms the winner on windows that the search
 * never saw.
 */
@NullMarked
package io.swarmcast.tune;

import org.jspecify.annotations.NullMarked;
