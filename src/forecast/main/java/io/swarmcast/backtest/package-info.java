/** Rolling-origin evaluation, and the comparison of methods. */
@NullMarked
package io.swarmcast.backtest;

import org.jspecify.annotations.NullMarked;
