/**
 * The structural model: a penalised regression of one series on its level, seasons, calendar and
 * covariates. It is a method of its own, and the source of the effects that other methods are
 * spared.
 */
@NullMarked
package io.swarmcast.structural;

import org.jspecify.annotations.NullMarked;
