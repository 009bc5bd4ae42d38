/**
 * The neuro-coefficient smooth transition autoregression of Medeiros and Veiga, fitted as Bergmeir
 * and others do.
 */
@NullMarked
package io.swarmcast.learn.ncstar;

import org.jspecify.annotations.NullMarked;
