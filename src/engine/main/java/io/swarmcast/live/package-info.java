/**
 * A dataset that lives on: how it takes observations, follows its forecasts and decides on a refit.
 * Nothing here stores anything.
 */
@NullMarked
package io.swarmcast.live;

import org.jspecify.annotations.NullMarked;
